BeforeAll {
    $range = @{ x = 0, 4 }

    # The value both ways, which must be the same.
    function Get-Value([scriptblock] $Objective, [string] $Evaluator = 'Compiled') {
        $compiled, $plain = $false, $true | ForEach-Object { New-GaProblem $Objective -Variable $range -NoCompile:$_ -WarningAction Ignore }
        $compiled.Evaluator | Should -Be $Evaluator
        $value = $compiled.Evaluate(@{ x = 1 }).Value
        $value | Should -Be $plain.Evaluate(@{ x = 1 }).Value
        $value
    }

    function Get-Warning([scriptblock] $Objective) {
        $null = New-GaProblem $Objective -Variable $range -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings"
    }
}

Describe 'Compiled code' {
    BeforeAll {
        $jobs = '[{"Size":5,"Kind":"b"},{"Size":2,"Kind":"a"},{"Size":9,"Kind":"B"},{"Size":5,"Kind":"B"}]' | ConvertFrom-Json
    }

    It 'gives <Expected> for {<Block>}' -ForEach @(
        @{ Expected = 5; Block = { $from = 5, 7; $to = 0, 0; $i = 0; $to[$i] = $from[$i++]; $to[1] * $x } }
        @{ Expected = 4.5; Block = { $whole = [int[]]::new(2); $real = $whole[0] = $whole[1] = 2.5; $real + $whole[0] * $x } }
        @{ Expected = 6; Block = { $t = @{}; $t.A = $t['b'] = 3; $t.A + $t.B * $x } }
        @{ Expected = 1; Block = { $t = [ordered]@{ oak = 1 }; $t['OAK'] = 2; @($t.Keys -ceq 'OAK').Count * $x } }
        @{ Expected = 5; Block = { $x * ($jobs | Group-Object { if ($_.Size -gt 3) { $_.Size } else { 0 } })[0].Name } }
        @{ Expected = 2; Block = { $x * ($jobs | Group-Object Kind, Size -NoElement | Where-Object Name -CEQ 'b, 5').Count } }
        @{ Expected = 9; Block = { $x * ($jobs | Sort-Object Kind, @{ Expression = 'Size'; Descending = $true })[1].Size } }
    ) {
        Get-Value $Block | Should -Be $Expected
    }

    It 'leaves a member from Add-Member to PowerShell, whenever it is added' {
        $rows = @{ Mass = 1 }, @{ Mass = 2 }
        $problem = New-GaProblem { $x * $rows[1].Mass + $rows.Mass[1] } -Variable $range
        $problem.Evaluate(@{ x = 1 }).Value | Should -Be 4
        Add-Member -InputObject $rows[1] Mass 10
        $problem.Evaluate(@{ x = 1 }).Value | Should -Be 20
    }

    It 'leaves type data on a class to PowerShell, however the object is reached' {
        class Barrel { [double] $Mass = 1 }
        $store = @{ Shelf = , [pscustomobject]@{ Load = [Barrel]::new() } }
        $block = { $held = @{ It = $store.Shelf[0] }; $x * $held.It.Load.Mass }
        Get-Value $block | Should -Be 1
        Update-TypeData -TypeName Barrel -MemberType ScriptProperty -MemberName Mass -Value { 9 }
        try {
            Get-Value $block PowerShell | Should -Be 9
        }
        finally {
            Remove-TypeData Barrel
        }
    }
}

Describe 'A column that is named like a member of arrays' {
    It 'is hidden by <_> as in PowerShell, with a warning' -ForEach 'Item', 'Count', 'Length', 'Rank', 'Add', 'IsReadOnly', 'Address' {
        $rows = $_, 7, 8, 9 | ConvertFrom-Csv
        $block = [scriptblock]::Create("`$x * @(`$rows.$_).Count")
        (New-GaProblem $block -Variable $range -WarningAction Ignore).Evaluate(@{ x = 1 }).Value | Should -Be 1
        Get-Warning $block | Should -BeLike "*the list's own $_, not the column*(`$rows | ForEach-Object $_)*"
    }

    It 'gets no warning in one row, or where a loop counts the rows' {
        $rows = 'Item,Count', 'a,1', 'b,2' | ConvertFrom-Csv
        Get-Warning { $sum = $x; for ($i = 0; $i -lt $rows.Count; $i++) { $sum += $rows[$i].Count + $rows[$i].Item.Length }; $sum } |
            Should -Not -Match 'own'
    }
}

Describe 'Captured data in a run' {
    BeforeAll {
        $run = @{ Variant = 'TGA'; Seed = 1; MaxEvaluations = 600; WarningAction = 'Ignore' }
    }

    It 'shows a change that a later command makes between two rows' {
        $results = foreach ($off in $false, $true) {
            $rows = 'Cost', '100', '200' | ConvertFrom-Csv
            $problem = New-GaProblem { $x + $rows[[int] ($x -gt 2)].Cost } -Variable $range -NoCompile:$off
            , @(Invoke-TwinkleGa $problem @run | ForEach-Object { $rows[0].Cost = "$($rows[0].Cost - 10)"; $_.BestValue })
        }
        $results[0][-1] | Should -BeLessThan 80
        $results[0] | Should -Be $results[1]
    }

    It 'shows a change that is made by <Name>' -ForEach @(
        @{ Name = 'a constraint in PowerShell'; Evaluator = 'PowerShell'; Limit = { if ($x -gt 3) { $costs.a-- }; $true } }
        @{ Name = 'a call that is handed over'; Evaluator = 'Compiled'; Limit = { if ($x -gt 3) { @{ It = $costs }.It.a-- }; $true } }
    ) {
        $results = foreach ($off in $false, $true) {
            $costs, $keys = @{ a = 0 }, ('a', 'a')
            $problem = New-GaProblem { $x + $costs[$keys[0]] } -Constraint $Limit -Variable $range -NoCompile:$off -WarningAction Ignore
            $problem.Evaluator | Should -Be ($off ? 'PowerShell' : $Evaluator)
            (Invoke-TwinkleGa $problem @run -Final).BestValue
        }
        $results[0] | Should -BeLessThan -1
        $results[0] | Should -Be $results[1]
    }

    It 'is read right where there is more of it than the cache holds' {
        $texts = [object[]] [string[]] (1..300000)
        $problem = New-GaProblem { $sum = 0.0; foreach ($text in $texts) { $sum += $text }; $sum } -Variable $range -WarningAction Ignore
        $problem.Evaluator | Should -Be Compiled
        (Invoke-TwinkleGa $problem -MaxEvaluations 3 -Final -WarningAction Ignore).BestValue | Should -Be 45000150000
    }
}

Describe 'A block that has run long in PowerShell' {
    BeforeAll {
        $scorer = (Get-Command New-GaProblem).ImplementingType.Assembly.GetType('TwinkleGa.Objectives.FallbackScorer')
        $patience = $scorer::PatienceSeconds

        function Get-Hint([scriptblock] $Objective, [switch] $NoCompile, [int] $Threads = 1) {
            $problem = New-GaProblem $Objective -Variable $range -NoCompile:$NoCompile
            @(Invoke-TwinkleGa $problem -Variant TGA -MaxEvaluations 100 -ThrottleLimit $Threads -Final 3>&1) -like 'Over ten seconds*'
        }
    }

    AfterEach {
        $scorer::PatienceSeconds = $patience
    }

    It 'names once what kept it from compiling, on <_> threads' -ForEach 1, 2 {
        $scorer::PatienceSeconds = 0
        $hints = @(Get-Hint { 1..2 | ForEach-Object { } ; "$x" -like '1*' ? 0 : $x } -Threads $_)
        $hints.Count | Should -Be 1
        "$hints" | Should -BeLike '*The compiler stopped at the operator -like, on line*'
    }

    It 'says nothing before ten seconds, with -NoCompile, or of a block that runs a command' {
        $patience | Should -Be 10
        Get-Hint { "$x" -like '1*' ? 0 : $x } | Should -BeNullOrEmpty
        $scorer::PatienceSeconds = 0
        Get-Hint { "$x" -like '1*' ? 0 : $x } -NoCompile | Should -BeNullOrEmpty
        Get-Hint { Start-Sleep -Milliseconds 0; $x } | Should -BeNullOrEmpty
    }
}
