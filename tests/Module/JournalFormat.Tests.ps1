BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    $bowl = New-GaProblem { ($a - 1) * ($a - 1) + $n } -Variable (New-GaVariable a -5 5), (New-GaVariable n 1 3 -Integer)

    function Invoke-Run([int] $Budget = 10, [int] $Seed = 1) {
        $bowl | Invoke-TwinkleGa -Variant TGA -Seed $Seed -MaxEvaluations $Budget -Journal $journal -Final
    }

    function Assert-Refused([string] $Id, [string] $Says) {
        $before = (Get-FileHash $journal).Hash
        { Invoke-Run 3 } | Should -Throw $Says -ErrorId "$Id,*"
        { Import-GaJournal $journal } | Should -Throw $Says -ErrorId "$Id,*"
        (Get-FileHash $journal).Hash | Should -Be $before
    }

    function New-EvaluationLine([string] $Point, [string] $More) {
        '{"Evaluation":11,"Value":-9,"Feasible":true,"Violation":0,"Seconds":0,"Point":[' + $Point + ']' + $More + '}'
    }

    # For what no cmdlet writes or shows.
    function New-Internal([string] $Name, [object[]] $Arguments) {
        $type = (Get-Command Import-GaJournal).ImplementingType.Assembly.GetType("TwinkleGa.Journals.$Name", $true)
        $type.GetConstructors()[0].Invoke($Arguments)
    }

    function Invoke-Internal([object] $Target, [string] $Method, [object[]] $Arguments) {
        $Target.GetType().GetMethod($Method).Invoke($Target, $Arguments)
    }
}

Describe 'A journal that was changed' {
    BeforeEach {
        $journal = New-ScratchPath .jsonl
        $null = Invoke-Run
        $lines = Get-Content $journal
    }

    It 'opens whole and resumes with <Name> line ends' -ForEach @(
        @{ Name = 'CR'; End = "`r" }
        @{ Name = 'CR LF'; End = "`r`n" }
        @{ Name = 'CR CR LF'; End = "`r`r`n" }
    ) {
        [IO.File]::WriteAllText($journal, ($lines -join $End) + $End)
        @(Import-GaJournal $journal).Count | Should -Be 10
        $null = Invoke-Run 12
        (Import-GaJournal $journal).Evaluation | Should -Be (1..12)
    }

    It 'is refused when its lines from <From> on were joined by "<Joint>"' -ForEach @(
        @{ From = 1; Joint = '' }
        @{ From = 1; Joint = ' ' }
        @{ From = 2; Joint = '' }
        @{ From = 10; Joint = ',' }
    ) {
        $kept = @($lines | Select-Object -First ($From - 1))
        $joined = ($lines | Select-Object -Skip ($From - 1)) -join $Joint
        [IO.File]::WriteAllText($journal, ($kept + $joined) -join "`n")
        Assert-Refused JournalDamaged "*line $From,*line ends were lost*"
    }

    It 'is refused when its last line is <Case>' -ForEach @(
        @{ Case = 'a whole record without a value'; Line = '{"Evaluation":11,"Point":[1,1]}' }
        @{ Case = 'a note'; Line = 'Measured on Monday' }
        @{ Case = 'a torn record and another'; Line = '{"Evaluation":11,"Val{"Evaluation":12}' }
    ) {
        Add-Content $journal $Line -NoNewline
        Assert-Refused JournalDamaged '*line 12*'
    }

    It 'drops a last record that was torn at any byte, with or without zeros after it' {
        $whole = ($lines -join "`n") + "`n"
        $last = [Text.Encoding]::UTF8.GetBytes((New-EvaluationLine '-1.5E-07,2' ",`"Error`":`"\u0001\n$([char] 0xE9)`""))
        foreach ($length in 0..$last.Length) {
            $tail = @($last | Select-Object -First $length) + @(0) * ($length % 2 * 9)
            [IO.File]::WriteAllBytes($journal, [Text.Encoding]::UTF8.GetBytes($whole) + $tail)
            @(Import-GaJournal $journal).Count | Should -Be ($length -eq $last.Length ? 11 : 10)
        }
    }

    It 'keeps a whole record that zeros follow' {
        [IO.File]::WriteAllText($journal, ($lines -join "`n") + "`0" * 500)
        $null = Invoke-Run 11
        (Get-Content $journal)[0..10] | Should -Be $lines
        (Import-GaJournal $journal).Evaluation | Should -Be (1..11)
    }

    It 'is refused with the point <Point><More>' -ForEach @(
        @{ Point = '9,1'; Name = 'a' }
        @{ Point = '1,0'; Name = 'n' }
        @{ Point = '1,1.5'; Name = 'n' }
        @{ Point = '1,1.5'; Name = 'n'; More = ',"UserPoint":true' }
        @{ Point = '1,1E+20'; Name = 'n'; More = ',"UserPoint":true' }
    ) {
        Add-Content $journal (New-EvaluationLine $Point $More)
        Assert-Refused JournalDamaged "*line 12*'$Name'*"
    }

    It 'keeps a point of the user outside the ranges, but never answers with it' {
        $lines[0] = $lines[0].Replace('"Version":1', '"Version":2')
        Set-Content $journal ($lines + (New-EvaluationLine '9,1' ',"UserPoint":true'))
        (Invoke-Run 3 -Seed 2).BestValue | Should -BeGreaterOrEqual 1
        (Import-GaJournal $journal | Where-Object Value -EQ -9).a | Should -Be 9
    }

    It 'is refused by name when a line is too long' {
        $file = [IO.File]::OpenWrite($journal)
        $file.SetLength($file.Length + 64MB + 1)
        $file.Dispose()
        Assert-Refused JournalLineTooLong '*Line 12*64 MiB*'
    }

    It 'gives the text of a measurement whose type is not loaded' {
        Add-Content $journal (New-EvaluationLine '1,1' ',"Measurements":{"Mode":{"Type":"Absent.Mode","Value":"Fast"}}')
        (Import-GaJournal $journal)[-1].Mode | Should -BeExactly Fast
    }
}

Describe 'What is written to a journal' {
    BeforeEach {
        $journal = New-ScratchPath .jsonl
    }

    It 'can be read back with a measurement that is <Case>' -ForEach @(
        @{ Case = 'a deep table'; Wrap = { @{ x = $args[0] } } }
        @{ Case = 'a deep list'; Wrap = { , @(1, $args[0]) } }
        @{ Case = 'a deep object'; Wrap = { [pscustomobject] @{ x = $args[0] } } }
    ) {
        $tree = "half a pair $([char] 0xD800)"
        foreach ($level in 1..70) {
            $tree = & $Wrap $tree
        }
        $null = New-GaProblem { @{ Value = $a; Tree = $tree } } -Variable @{ a = 0, 1 } |
            Invoke-TwinkleGa -MaxEvaluations 3 -Journal $journal
        @(Import-GaJournal $journal | Where-Object Tree).Count | Should -Be 3
    }

    It 'has no line that is too long' {
        $problem = New-GaProblem { @{ Value = $a; Log = 'x' * 64MB } } -Variable @{ a = 0, 1 }
        { $problem | Invoke-TwinkleGa -MaxEvaluations 2 -Journal $journal -WarningAction Ignore } |
            Should -Throw '*64 MiB*' -ErrorId 'JournalLineTooLong,*'
        Get-LineCount $journal | Should -Be 1
    }

    It 'has no header that cannot be read' {
        $problem = New-GaProblem { & $step } -Variable (New-GaVariable step -Choice { 1 }, { 1 })
        { $problem | Invoke-TwinkleGa -MaxEvaluations 2 -Journal $journal } | Should -Throw -ErrorId 'JournalCannotHoldProblem,*'
    }

    It 'is version 1 for a noisy problem, and says that it is noisy' {
        $null = New-GaProblem { $a } -Variable @{ a = 0, 1 } -Noisy | Invoke-TwinkleGa -MaxEvaluations 3 -Journal $journal
        $header = Get-Content $journal -First 1 | ConvertFrom-Json
        $header.Version | Should -Be 1
        $header.Noisy | Should -BeTrue
    }

    It 'becomes version 2 with its first open trial, and changes in nothing else: <_>' -ForEach utf8NoBOM, utf8BOM {
        $null = Invoke-Run
        $lines = Get-Content $journal
        Set-Content $journal $lines -Encoding $_
        $writer = New-Internal JournalWriter "$journal", (Get-Item $journal).Length, $true
        try {
            Invoke-Internal $writer AppendOpenTrial ([long] 11), ([double[]] (0.5, 2))
        }
        finally {
            $writer.Dispose()
        }
        $lines[0] = $lines[0].Replace('"Version":1', '"Version":2')
        Get-Content $journal | Should -BeExactly ($lines + '{"Requested":11,"Point":[0.5,2]}')
        (Import-GaJournal $journal).Evaluation | Should -Be (1..10)
    }
}

Describe 'The sample of format 2, which every release must open' {
    BeforeAll {
        $sample = "$PSScriptRoot/Samples/journal-2.jsonl"
    }

    It 'reads as flat rows in the order told, without its open trials' {
        $rows = Import-GaJournal $sample
        $rows[0].PSObject.Properties.Name |
            Should -Be Evaluation, Value, Feasible, Violation, EvaluationSeconds, Error, Cost, Taste, Water, Flour, Oven
        $rows.Evaluation | Should -Be 2, 1, 4, 6
        $rows.Value -join ' ' | Should -Be '3.5 NaN 2.5 3'
        $rows.Taste -join ' ' | Should -Be '8 NaN 4 6.5'
        $rows.Water | Should -Be 80, 65, 95, 75
    }

    It 'gives its searches, requests and results in the order of its lines' {
        $reader = New-Internal JournalReader $sample
        try {
            $header = Invoke-Internal $reader ReadHeader
            $records = Invoke-Internal $reader ReadRecords $header | ForEach-Object { "$($_.GetType().Name[0])$($_.Number ?? $_.Seed)" }
        }
        finally {
            $reader.Dispose()
        }
        $records | Should -Be J4, O1, O2, O3, E2, E1, E4, J9, O5, O6, E6
        $header.Goals.Maximize | Should -Be $false, $true
        $header.Noisy | Should -BeTrue
    }

    It 'is refused with <New> for its values' -ForEach @(
        @{ New = '"Values":[3.5],' }
        @{ New = '"Values":[8,3.5],' }
        @{ New = '' }
    ) {
        $journal = New-ScratchPath .jsonl
        Set-Content $journal (Get-Content $sample).Replace('"Values":[3.5,8],', $New)
        { Import-GaJournal $journal } | Should -Throw '*line 5*' -ErrorId 'JournalDamaged,*'
    }
}
