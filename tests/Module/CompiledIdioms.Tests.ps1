BeforeAll {
    class Crate {
        [string] $Name
        [double] $Mass
    }

    $hosts = 'Name,Cpu,Zone', 'web,4,north', 'db,16,south', 'cache,2.5,north' | ConvertFrom-Csv
    $crates = [Crate]@{ Name = 'a'; Mass = 1.5 }, [Crate]@{ Name = 'b'; Mass = 4 }
    $settings = @{ Step = 0.5; Limits = @{ High = 8 }; Prices = @{ oak = 3; steel = 7.5 } }
    $variables = @(
        New-GaVariable r -10 10
        New-GaVariable x -5 5 -Dimension 3
        New-GaVariable metal -Choice steel, oak
        New-GaVariable route -Permutation $hosts
        New-GaVariable packed -Subset $hosts
    )
    $point = @{ r = 2.5; x = 1.5, -2, 4; metal = 'oak'; route = $hosts[2, 0, 1]; packed = $hosts[0, 2] }

    function New-Pair([scriptblock] $Objective, [hashtable] $More = @{}) {
        $pair = $false, $true | ForEach-Object { New-GaProblem $Objective -Variable $variables -NoCompile:$_ -WarningAction Ignore @More }
        $pair.Evaluator | Should -Be Compiled, PowerShell
        $pair
    }

    function Get-Width([string] $Text) { $Text.Length }

    function Get-Rows([object] $Problem) {
        Invoke-TwinkleGa $Problem -Variant TGA -PopulationSize 20 -Seed 1 -MaxEvaluations 100 -WarningAction Ignore |
            Select-Object * -ExcludeProperty ElapsedSeconds | ConvertTo-Csv | Out-String
    }
}

Describe 'Everyday PowerShell' {
    It 'gives <Expected> for {<Block>}' -ForEach @(
        @{ Expected = 7; Block = { $settings.Step * $settings['Limits'].High + $settings.Prices[$metal] } }
        @{ Expected = 3; Block = { $settings.Prices.$metal } }
        @{ Expected = 40; Block = { $r * $hosts[1].Cpu } }
        @{ Expected = 1616; Block = { 0 + $hosts[1].Cpu * 2 + $hosts[0].Cpu * 0 } }
        @{ Expected = 1; Block = { @($hosts | Where-Object { $_.Cpu -gt 3 }).Count } }
        @{ Expected = 9; Block = { ($packed.Name -join '+').Length } }
        @{ Expected = -1.5; Block = { $route[0].Cpu - $route[1].Cpu } }
        @{ Expected = 5.5; Block = { ($crates.Mass | Measure-Object -Sum).Sum } }
        @{ Expected = 6.5; Block = { ($packed | Measure-Object Cpu -Sum).Sum } }
        @{ Expected = 2.5; Block = { $r + ($packed | Where-Object Zone -EQ south | Measure-Object Cpu -Sum).Sum } }
        @{ Expected = 1; Block = { ($x | Where-Object { $_ -gt $r }).Count } }
        @{ Expected = 2; Block = { ($x -gt 0).Count } }
        @{ Expected = 16; Block = { $x.ForEach{ $_ * $_ }.Where{ $_ -gt 3 }[-1] } }
        @{ Expected = 1.5; Block = { $x | Sort-Object -Descending | Select-Object -Skip 1 | Select-Object -First 1 } }
        @{ Expected = 5; Block = { ($hosts | Sort-Object { [double] $_.Cpu })[0].Name.Length } }
        @{ Expected = 2; Block = { ($hosts | Group-Object Zone | Measure-Object Count -Maximum).Maximum } }
        @{ Expected = 3.5; Block = { $x | ForEach-Object -Begin { $sum = 0 } -Process { $sum += $_ } -End { $sum } } }
        @{ Expected = 6.5; Block = { $load = @{}; foreach ($h in $route) { $load[$h.Zone] += [double] $h.Cpu }; $load.north } }
        @{ Expected = 1; Block = { $seen = @{}; $seen["$metal-$r"]++; $seen['OAK-2.5'] } }
        @{ Expected = 4; Block = { $kept = [Collections.Generic.List[int]]::new(); $x.ForEach{ $kept.Add($_) }; $kept[0] + $kept[2] - 2 } }
        @{ Expected = -2; Block = { $low = $null; foreach ($v in $x) { if ($null -eq $low -or $v -lt $low) { $low = $v } }; $low } }
    ) {
        foreach ($problem in New-Pair $Block) {
            $problem.Evaluate($point).Value | Should -Be $Expected
        }
    }

    It 'gives the rows of -NoCompile for measurements, goals and $_' {
        $objective = {
            $cpu = 0 + ($packed | Measure-Object Cpu -Sum).Sum
            [pscustomobject]@{ Cpu = $cpu; Cost = $r * $r; Sizes = $x.ForEach{ [int] $_ }; First = $route[0].Name }
        }
        $more = @{ Goal = [ordered]@{ Cost = 'Minimize'; Cpu = 'Maximize' }; Constraint = { $_.Sizes -le 3 -and $_.Cpu -le 20 } }
        $compiled, $interpreted = New-Pair $objective $more | ForEach-Object { Get-Rows $_ }
        $compiled | Should -Match '"Sizes","First"'
        $compiled | Should -BeExactly $interpreted
    }

    It 'sees a later change to a table or an object, even a replaced property' {
        $table, $row = @{ Step = 1.0 }, [pscustomobject]@{ Size = 10 }
        $problem = New-GaProblem { $sum = 0; foreach ($i in 1..2) { $sum += $table.Step + $row.Size }; $sum } -Variable $variables
        $problem.Evaluator | Should -Be Compiled
        $table.Step, $row.Size = 2.0, 20
        $problem.Evaluate($point).Value | Should -Be 44
        $row | Add-Member Size 30 -Force
        $problem.Evaluate($point).Value | Should -Be 64
        $row | Add-Member ScriptProperty Size { 0.25 } -Force
        $problem.Evaluate($point).Value | Should -Be 4.5
    }

    It 'compiles a block of 2,000 statements' {
        $block = [scriptblock]::Create("`$s = 0.0`n$("`$s += (`$r - 1) * (`$r - 1)`n" * 2000)`$s")
        $problem = New-GaProblem $block -Variable $variables
        $problem.Evaluator, $problem.Evaluate($point).Value | Should -Be Compiled, 4500
    }

    It 'leaves {<Block>} to PowerShell' -ForEach @(
        @{ Reason = '*a write to an object that may be the caller''s*'; Block = { $settings.Step += 1; $r } }
        @{ Reason = '*a write to an object that may be the caller''s*'; Block = { $settings[$metal] = $r; $r } }
        @{ Reason = '*Cots, which is not a key or a plain property*'; Block = { $r * $hosts[0].Cots } }
        @{ Reason = '*the text that it was written as*'; Block = { Get-Width 1.50 } }
        @{ Reason = '*Measure-Object -Line*'; Block = { ($x | Measure-Object -Line).Lines } }
        @{ Reason = '*the variable $_*'; Block = { $r + $_.Centre } }
    ) {
        $message, $problem = New-GaProblem $Block -Variable $variables -Verbose -WarningAction Ignore 4>&1
        $problem.Evaluator | Should -Be PowerShell
        "$message" | Should -BeLike $Reason
    }
}

Describe 'A shell that has changed since the block was compiled' {
    BeforeEach {
        $problem = (New-Pair { ($x | Sort-Object | Measure-Object -Sum).Sum + ($x | Sort-Object)[0] })[0]
    }

    It 'is obeyed in a default for a parameter' {
        $PSDefaultParameterValues = @{ '*:Encoding' = 'utf8' }
        $problem.Evaluator, $problem.Evaluate($point).Value | Should -Be Compiled, 1.5
        $PSDefaultParameterValues = @{ 'Sort-Object:Descending' = $true }
        $problem.Evaluator, $problem.Evaluate($point).Value | Should -Be PowerShell, 7.5
    }

    It 'is obeyed in a function that hides a cmdlet' {
        function Measure-Object { @{ Sum = 100 } }
        $problem.Evaluator, $problem.Evaluate($point).Value | Should -Be PowerShell, 98
    }

    It 'is obeyed in type data' {
        $problem = (New-Pair { $crates.Mass[0] })[0]
        Update-TypeData -TypeName 'System.Object[]' -MemberType ScriptProperty -MemberName Mass -Value { 9, 9 }
        try {
            $problem.Evaluator, $problem.Evaluate($point).Value | Should -Be PowerShell, 9
        }
        finally {
            Remove-TypeData -TypeName 'System.Object[]'
        }
    }

    It 'is obeyed in strict mode' {
        $problem = (New-Pair { ($x | Where-Object { $_ -gt 3 }).Count })[0]
        $problem.Evaluate($point).Value | Should -Be 1
        Set-StrictMode -Version Latest
        $failure = try { $problem.Evaluate($point) } catch { $_ }
        "$failure" | Should -BeLike "*property 'Count' cannot be found*"
    }
}

Describe 'Random everyday scripts' {
    It 'give the same bits and errors compiled as in PowerShell, with strict mode <Mode>' -ForEach @(
        @{ Mode = 'off'; FirstSeed = 1; Count = 150 }
        @{ Mode = 'on'; FirstSeed = 151; Count = 50 }
    ) {
        $compare = Join-Path $PSScriptRoot 'Exactness/Compare-RandomScript.ps1'
        $tally = & $compare -Everyday -FirstSeed $FirstSeed -Count $Count -StrictMode:($Mode -eq 'on')
        $tally.Differences | Select-Object -First 1 | Should -BeNullOrEmpty

        # The comparison proves nothing unless most of it runs compiled.
        $tally.Compiled / $tally.Scripts | Should -BeGreaterThan 0.8
        $tally.HandedOver / $tally.Calls | Should -BeLessThan 0.35
    }
}
