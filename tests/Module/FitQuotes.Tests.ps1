BeforeAll {
    . (Join-Path $PSScriptRoot 'FitHelpers.ps1')

    $line = New-GaProblem -Model { $a * $x } -Data (Save-Table 'x,y', '1,1', '2,2.1', '3,2.9') -Response y -Variable @{ a = 0, 2 }
    $fit = Invoke-TwinkleGa $line -Final -Seed 1
}

Describe 'A cell in quotes' {
    It 'gives <Text> for <Cell>' -ForEach @(
        @{ Cell = '"a, ""b"" , c"'; Text = 'a, "b" , c' }
        @{ Cell = '  "a,b"  '; Text = 'a,b' }
        @{ Cell = '""""'; Text = '"' }
        @{ Cell = '"a" b'; Text = 'a b' }
        @{ Cell = '5" pipe'; Text = '5" pipe' }
    ) {
        $row = $fit | Get-GaPrediction -Data (Save-Table 'note,x', "$Cell,2")
        $row.note | Should -BeExactly $Text
        $row.x | Should -Be 2
    }

    It 'comes back as Export-Csv wrote it, wherever its lines fall among the blocks that are read' {
        $random, $pieces = [Random]::new(1), ('a', ',', '"', "`n", ' ', ('b' * 900))
        $notes = foreach ($length in @(12) * 150 + 2000) { "<$(-join (1..$length).ForEach({ $pieces[$random.Next(6)] }))>" }
        $path = Save-Table ($notes.ForEach({ [pscustomobject] @{ note = $_; x = 1 } }) | ConvertTo-Csv)
        ($fit | Get-GaPrediction -Data $path).note | Should -BeExactly $notes
    }

    It 'is refused with its line if it is never closed, and <_> rows follow' -ForEach 0, 20000 {
        $path = Save-Table (@('x,y,note', "1,2,`"two`nlines`"", '3,"4') + @('5,6') * $_)
        { Read-Pair $path } | Should -Throw '*line 4*' -ErrorId 'UnclosedQuote,*'
    }
}
