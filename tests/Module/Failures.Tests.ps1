BeforeDiscovery {
    $ways = @{ Threads = 1 }, @{ Threads = 3 }
}

BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
    $line = @{ Variable = New-GaVariable n 1 4 -Integer }
}

Describe '-ContinueOnError on <Threads> threads' -ForEach $ways {
    It 'counts <Case> as failed, and warns once with the point' -ForEach @(
        @{ Case = 'an exception'; Objective = { if ($n -lt 3) { throw 'Broken.' }; $n }; Says = 'Broken' }
        @{ Case = 'a non-terminating error'; Objective = { if ($n -lt 3) { Write-Error 'Broken.' }; $n }; Says = 'Broken' }
        @{ Case = 'no output'; Objective = { if ($n -ge 3) { $n } }; Says = 'no output' }
        @{ Case = 'a compiled division by zero'; Objective = { $n + 0 / [int] ($n -ge 3) }; Says = 'divide by zero' }
        @{ Case = 'a program''s exit code'; Objective = { if ($n -lt 3) { $IsWindows ? (cmd /c exit 7) : (sh -c 'exit 7') }; $n }; Says = 'exit code: 7' }
    ) {
        $row = New-GaProblem $Objective @line | Invoke-TwinkleGa -ContinueOnError -ThrottleLimit $Threads -Final -WarningVariable warnings -WarningAction SilentlyContinue
        $row.Evaluations, $row.Failures, $row.BestValue | Should -Be 4, 2, 3
        $warnings.Count | Should -Be 1
        "$warnings" | Should -Match "n = [12] .*$Says"
    }

    It 'stops early when nothing succeeds' {
        { New-GaProblem { throw 'Broken.' } -Variable @{ a = 0, 1 } | Invoke-TwinkleGa -ContinueOnError -ThrottleLimit $Threads -WarningAction Ignore } |
            Should -Throw '*Broken*' -ErrorId 'NothingSucceeded,*'
    }
}

Describe '-EvaluationTimeoutSeconds on <Threads> threads' -ForEach $ways {
    BeforeAll {
        $timed = @{ EvaluationTimeoutSeconds = 1; ThrottleLimit = $Threads; Final = $true; WarningAction = 'SilentlyContinue' }
    }

    It 'stops <Case> that follows good evaluations' -ForEach @(
        @{ Case = 'a sleep'; Objective = { if ($n -eq 1) { Start-Sleep 600 }; $n } }
        @{ Case = 'a loop that catches everything'; Objective = { while ($n -eq 1) { try { $null = Get-Date } catch { continue } }; $n } }
        @{ Case = 'a compiled loop'; Objective = { $s = 0.0; while ($n -eq 1) { $s += 1 }; $n } }
    ) {
        $row = New-GaProblem $Objective @line | Invoke-TwinkleGa @timed -InitialGuess (4..1).ForEach({ @{ n = $_ } }) -WarningVariable warnings
        $row.Evaluations, $row.Failures, $row.BestValue | Should -Be 4, 1, 2
        "$warnings" | Should -BeLike '*n = 1 *-EvaluationTimeoutSeconds 1*'
    }

    It 'kills <Case>' -Skip:(-not $IsLinux) -ForEach @(
        @{ Case = 'a program and its child'; Start = { sh -c "sleep 600 & echo `$! `$`$ > $ids; wait" } }
        @{ Case = 'a child whose parent has gone'; Start = { sh -c "sleep 600 & echo `$! > $ids" } }
        @{ Case = 'a program of Start-Process'; Start = { (Start-Process sleep 600 -PassThru).Id > $ids; Start-Sleep 600 } }
        @{ Case = 'a program that .NET waits for'; Start = { $child = [Diagnostics.Process]::Start('sleep', '600'); $child.Id > $ids; $child.WaitForExit() } }
    ) {
        $ids = New-ScratchPath
        $row = New-GaProblem { if ($n -eq 1) { $null = & $Start }; $n } @line | Invoke-TwinkleGa @timed
        $row.Failures, $row.BestValue | Should -Be 1, 2
        $started = -split (Get-Content $ids)
        $started | Should -Not -BeNullOrEmpty
        Wait-Until { -not $started.Where({ Test-Running $_ }) }
    }

    It 'does not excuse an exception' {
        { New-GaProblem { throw 'Broken.' } @line | Invoke-TwinkleGa @timed } | Should -Throw '*Broken*' -ErrorId 'EvaluationFailed,*'
    }
}

Describe 'A timeout on one thread' {
    It 'leaves $script: as it is' {
        $script:calls = 0
        $null = New-GaProblem { $script:calls++; $n } @line | Invoke-TwinkleGa -EvaluationTimeoutSeconds 100
        $script:calls | Should -Be 4
    }

    It 'is refused at <_>' -ForEach 0, -1, ([double]::NaN) {
        { Invoke-TwinkleGa Sine -EvaluationTimeoutSeconds $_ } | Should -Throw '*EvaluationTimeoutSeconds*above 0*'
    }
}
