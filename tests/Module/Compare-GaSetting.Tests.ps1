BeforeAll {
    function New-Setting { New-GaVariable Pool 1 64 -Integer -Default 8; New-GaVariable Mode -Choice sync, async -Default sync }
    $tuned = @{ Pool = 32; Mode = 'async' }
}

Describe 'Compare-GaSetting' {
    It 'takes an exact problem at its word, with a gain that is positive where it is better' -ForEach @(
        @{ Maximize = $true; Gain = 24; Verdict = 'Better' }, @{ Maximize = $false; Gain = -24; Verdict = 'Worse' }
    ) {
        $row = $tuned | Compare-GaSetting -Problem (New-GaProblem { 40 + $Pool } -Variable (New-Setting) -Maximize:$Maximize)
        $row.BaselineValue, $row.Value, $row.Gain, $row.Lower, $row.Upper, $row.Runs | Should -Be 48, 72, $Gain, $Gain, $Gain, 1
        $row.GainPercent, $row.Verdict | Should -Be ($Gain / 0.48), $Verdict
    }

    It 'gives the interval of a paired t test' {
        $values = @{ sync = [Collections.Generic.Queue[int]] @(10, 12, 14, 11); async = [Collections.Generic.Queue[int]] @(9, 9, 9, 8) }
        $problem = New-GaProblem { $values[$Mode].Dequeue() } -Variable (New-Setting) -Noisy
        $row = $tuned | Compare-GaSetting -Problem $problem -Runs 4

        # The differences 1, 3, 5 and 3 have the deviation 1.63299, and t is 3.18245 for three degrees of freedom.
        $row.Gain, [Math]::Round($row.Lower, 3), [Math]::Round($row.Upper, 3), $row.Verdict | Should -Be 3, 0.402, 5.598, Better
    }

    It 'is wrong no more often than its level allows, with <Runs> runs and a drift of <Drift>' -ForEach @(
        @{ Runs = 10; Drift = 0 }, @{ Runs = 10; Drift = 2 }, @{ Runs = 2; Drift = 2 }, @{ Runs = 3; Drift = 0.3 }
    ) {
        $machine = @{ Calls = 0; Random = [Random]::new(1) }
        $flat = New-GaProblem { $Drift * $machine.Calls++ + $machine.Random.NextDouble() } -Variable (New-Setting) -Noisy
        $wrong = 1..200 | ForEach-Object { $tuned | Compare-GaSetting -Problem $flat -Runs $Runs -Seed $_ } |
            Where-Object Verdict -NE Undecided

        # 17 or more of 200 come by chance once in 40 tries.
        @($wrong).Count | Should -BeLessThan 17
    }

    It 'does not decide a noisy problem by a few equal differences' {
        $coarse = New-GaProblem { $Pool } -Variable (New-Setting) -Noisy
        (1, 5, 6).ForEach{ ($tuned | Compare-GaSetting -Problem $coarse -Runs $_).Verdict } | Should -Be Undecided, Undecided, Worse
    }

    It 'measures each change alone, the largest gain first, and an exact answer once' {
        $calls = [Collections.Generic.List[int]]::new()
        $variables = @(New-Setting) + (New-GaVariable Cache 0 9 -Integer -Dimension 3 -Default 0)
        $problem = New-GaProblem { $calls.Add(1); $Pool - ($Mode -eq 'async' ? 5 : 0) - 7 * $Cache[1] } -Variable $variables
        $rows = $tuned + @{ Cache = 0, 1, 0 } | Compare-GaSetting -Problem $problem -PerChange
        $rows.ForEach{ "$($_.Name) $($_.From) $($_.To) $($_.Gain)" } | Should -Be 'Cache[1] 0 1 7', 'Mode sync async 5', 'Pool 8 32 -24'
        $calls.Count | Should -Be 4
    }

    It 'undoes with a change those that depend on it' {
        $variables = @(New-Setting) + (New-GaVariable Queue 1 9 -Integer -Default 5 -When { $Mode })
        $problem = New-GaProblem { $Queue - ($Mode -eq 'async' ? 10 : 0) } -Variable $variables
        $rows = @{ Mode = 'async'; Queue = 2 } | Compare-GaSetting -Problem $problem -PerChange
        $rows.ForEach{ "$($_.Name) $($_.Gain)" } | Should -Be 'Mode 13', 'Queue 3'
    }

    It 'does not undo a change against a precondition' {
        $problem = New-GaProblem { $Pool } -Variable (New-Setting) -Precondition { $Mode -eq 'async' -or $Pool -le 8 }
        $rows = $tuned | Compare-GaSetting -Problem $problem -PerChange -WarningVariable said -WarningAction SilentlyContinue
        $rows[1].Name, $rows[1].Gain, $rows[1].Runs, $rows[1].Verdict | Should -Be Mode, $null, 0, Undecided
        "$said" | Should -BeLike '*cannot be undone*Mode.'
    }

    It 'never calls infeasible or failing settings better' {
        $limited = New-GaProblem { $Pool } -Variable (New-Setting) -Maximize -Constraint { $Pool -le 16 }
        $failing = New-GaProblem { $Pool -gt 16 ? [double]::NaN : 1 } -Variable (New-Setting)
        foreach ($problem in $limited, $failing) {
            $row = $tuned | Compare-GaSetting -Problem $problem -WarningVariable said -WarningAction SilentlyContinue
            $row.Feasible, $row.Verdict, $said.Count | Should -Be $false, Worse, 1
        }
    }

    It 'writes a row for each goal' {
        $problem = New-GaProblem { @{ Speed = $Pool; Memory = 2 * $Pool } } -Variable (New-Setting) -Goal ([ordered] @{
                Speed = 'Maximize'; Memory = 'Minimize'
            })
        ($tuned | Compare-GaSetting -Problem $problem).ForEach{ "$($_.Goal) $($_.Gain)" } | Should -Be 'Speed 24', 'Memory -48'
    }

    It 'takes the last row of a run, live or saved, and another baseline' {
        $problem = New-GaProblem { [Math]::Abs($Pool - 20) } -Variable (New-Setting)
        $rows = Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 30
        ($rows | Compare-GaSetting).Gain | Should -Be 12
        ($rows | ConvertTo-Csv | ConvertFrom-Csv | Compare-GaSetting -Problem $problem -Baseline @{ Pool = 25 }).Gain | Should -Be 5
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'NoBaseline'; Attempt = { @{ x = 1 } | Compare-GaSetting -Problem (New-GaProblem { $x } -Variable @{ x = 0, 1 }) } }
        @{ Id = 'ProblemNeeded'; Attempt = { $tuned | Compare-GaSetting -Problem (New-GaProblem -Variable (New-Setting)) } }
        @{ Id = 'ForbiddenPoint'; Attempt = { $tuned | Compare-GaSetting -Problem $small } }
    ) {
        $small = New-GaProblem { $Pool } -Variable (New-Setting) -Precondition { $Pool -le 9 }
        $Attempt | Should -Throw -ErrorId "$Id,*"
    }
}

Describe '$PSBoundParameters in a block' {
    It 'holds the variables alone, on <_> threads' -ForEach 1, 2 {
        function Measure-Job { [CmdletBinding()] param($Pool, $Mode) $Pool + $Mode.Length }
        $offset = 100
        $problem = New-GaProblem { $offset + (Measure-Job @PSBoundParameters) } -Variable (New-Setting) -Constraint {
            $PSBoundParameters.Count + 0 * $_.Value -eq 2
        }
        $row = Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 30 -ThrottleLimit $_ -Final
        $row.BestValue, $row.Feasible | Should -Be 105, $true
    }

    It 'is splatted without a warning, also in a function with parameters of its own' {
        function Measure-Job($Pool, $Mode) { $Pool }
        function New-Job($Name) { New-GaProblem { Measure-Job @PSBoundParameters } -Name $Name -Variable (New-Setting) -WarningAction Stop }
        (New-Job Splat).Evaluate($tuned).Value | Should -Be 32
    }

    It 'draws a warning where a captured variable is read from it' {
        $offset = 1
        $null = New-GaProblem { $Pool + $offset + $PSBoundParameters.offset } -Variable (New-Setting) -WarningVariable said 3>$null
        "$said" | Should -BeLike '*$outer = $PSBoundParameters*'
    }
}
