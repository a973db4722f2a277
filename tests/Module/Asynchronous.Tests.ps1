Describe '-Asynchronous' {
    It 'starts new points of <Variant> while one hangs, and keeps to a budget of <Budget>' -ForEach @(
        @{ Variant = 'Auto'; Budget = 40 }, @{ Variant = 'Auto'; Budget = 1000 }, @{ Variant = 'TGA'; Budget = 300 }
    ) {
        $calls = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        $first = [Threading.SemaphoreSlim]::new(1)
        $problem = New-GaProblem -Variable @{ a = -5, 5; b = -5, 5 } -Objective {
            $calls.Enqueue("$a $b")
            if ($first.Wait(0)) {
                $deadline = [datetime]::UtcNow.AddSeconds(60)
                while ($calls.Count -lt $Budget -and [datetime]::UtcNow -lt $deadline) { Start-Sleep -Milliseconds 10 }
                if ($calls.Count -lt $Budget) { throw 'The others waited for this point.' }
            }
            ($a - 1) * ($a - 1) + $b * $b
        }
        $rows = Invoke-TwinkleGa $problem -Variant $Variant -Seed 1 -MaxEvaluations $Budget -ThrottleLimit 3 -Asynchronous
        $rows[-1].Evaluations, $calls.Count, $rows[-1].StopReason | Should -Be $Budget, $Budget, MaxEvaluations
        $rows[-1].BestValue | Should -BeLessThan 1
    }

    It 'resumes from a journal, and pays only for new points' {
        $path = Join-Path $TestDrive async.jsonl
        $problem = New-GaProblem { ($a - 1) * ($a - 1) + [Math]::Abs($b) } -Variable @{ a = -5, 5; b = -5, 5 }
        foreach ($step in @(20, $true), @(20, $true), @(35, $true), @(50, $false)) {
            $row = Invoke-TwinkleGa $problem -MaxEvaluations $step[0] -ThrottleLimit 3 -Asynchronous:$step[1] -Journal $path -Final
            $row.Evaluations | Should -Be $step[0]
            (Import-GaJournal $path).Evaluation | Sort-Object | Should -Be (1..$step[0])
        }
    }

    It 'tries each point of a small space once, with a budget of <_>' -ForEach 100, 5000 {
        $grid = New-GaProblem { $n[0] - $n[1] } -Variable (New-GaVariable n 1 4 -Integer -Dimension 2)
        $row = Invoke-TwinkleGa $grid -Seed 1 -MaxEvaluations $_ -ThrottleLimit 3 -Asynchronous -Final
        $row.Evaluations, $row.BestValue, $row.StopReason | Should -Be 16, -3, Exhausted
    }

    It 'stops at an error, and names the point' {
        $broken = New-GaProblem { throw 'no licence' } -Variable @{ a = 0, 1 }
        { Invoke-TwinkleGa $broken -MaxEvaluations 9 -ThrottleLimit 2 -Asynchronous } | Should -Throw '*a = *no licence*'
    }
}

Describe '-UntilConverged' {
    It 'makes a budget a cap' {
        $bowl = New-GaProblem { $x * $x } -Variable @{ x = -1, 5 }
        (Invoke-TwinkleGa $bowl -Seed 1 -MaxEvaluations 100000 -UntilConverged -Final).StopReason | Should -Be Converged
        (Invoke-TwinkleGa $bowl -Seed 1 -MaxEvaluations 5 -UntilConverged -Final).StopReason | Should -Be MaxEvaluations
    }

    It 'is refused for a variant that never converges' {
        { Invoke-TwinkleGa Sine -Variant TGA -UntilConverged } | Should -Throw '*-UntilConverged*TGA*' -ErrorId 'SettingIgnored,*'
    }
}

Describe 'The hints of a slow run' {
    It 'are each given once' {
        $slow = New-GaProblem { Start-Sleep -Milliseconds 250; $a * $a } -Variable @{ a = -5, 5 }
        $said = Invoke-TwinkleGa $slow -Seed 1 -ThrottleLimit 16 3>&1 |
            Where-Object { $_ -is [Management.Automation.WarningRecord] -or $_.ElapsedSeconds -gt 4 } | Select-Object -First 3
        @($said -match '-MaxEvaluations').Count, @($said -match '-Asynchronous').Count | Should -Be 1, 1
    }
}
