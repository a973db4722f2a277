BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
    if (-not $hasSshd) {
        Write-Warning 'The tests of -Session are skipped: they need sshd, ssh and ssh-keygen (openssh-server and openssh-client) on Linux or macOS.'
    }
}

Describe 'Sessions over a real sshd' -Skip:(-not $hasSshd) {
    BeforeAll {
        . "$PSScriptRoot/WorkerHelpers.ps1"
        . "$PSScriptRoot/SshServer.ps1"
        $server = Start-SshServer $TestDrive @{ powershell = (Get-Command pwsh).Source; oldest = & "$PSScriptRoot/../PowerShell74/Build-Shell.ps1" }
        $sessions = (Connect-SshServer $server), (Connect-SshServer $server -Subsystem oldest)
        $line = @{ Variable = @{ a = -5, 5 } }
        $brief = @{ Seed = 1; MaxEvaluations = 6; Final = $true }

        function Get-SessionState {
            $sessions | ForEach-Object {
                Invoke-Command $_ { "$((Get-Variable).Name) $((Get-ChildItem function:).Name) $((Get-Module).Name -notlike 'Microsoft.*') $((Get-Runspace).Count) $PWD $($Error.Count)" }
            }
        }

        function Get-ProcessId($Session) {
            Invoke-Command $Session { $PID }
        }

        $null = Get-SessionState
        $untouched = Get-SessionState
    }

    AfterAll {
        Stop-SshServer $server
    }

    AfterEach {
        $sessions.Availability | Should -Be Available, Available
    }

    It 'include a bare PowerShell 7.4' {
        Invoke-Command $sessions[1] { $PSVersionTable.PSVersion.Minor; @(Get-Module TwinkleGa -ListAvailable).Count } | Should -Be 4, 0
        ((New-GaProblem { $PSVersionTable.PSVersion.Minor + 0 * $a } @line) | Invoke-TwinkleGa @brief -Session $sessions[1]).BestValue | Should -Be 4
    }

    It 'give the rows of a local run for <_>' -ForEach BuiltIn, Compiled, Uncompiled, Fit, UncompiledFit, Noisy, Failing, Measured {
        $settings = @{ Problem = New-SampleProblem $_; Seed = 4; MaxEvaluations = 70; WarningAction = 'Ignore' }
        Assert-SameRow (Invoke-TwinkleGa @settings -Session $sessions -ThrottleLimit 2) (Invoke-TwinkleGa @settings)
    }

    It 'give the rows of a local study, for every variant' {
        $variants = 'Auto', 'SGA', 'TGA', 'TGASO', 'SGAU', 'TGAU', 'TGASOU', (New-GaVariant TGA -Crossover Sbx -TwinklingDimension 1 -PopulationSize 30)
        $settings = @{ Problem = (Get-GaProblem Sphere -Dimension 3), (New-SampleProblem Measured); Variant = $variants; Seed = 2; Runs = 2; MaxEvaluations = 200; PerRun = $true }
        Assert-SameRow (Measure-GaVariant @settings -Session $sessions) (Measure-GaVariant @settings)
    }

    It 'get copies of captured values, in their own types' {
        $values = [double[]] (0.1, 2), (, (1, 2)), 5L, 0.1d, [datetime] '2020-02-03', [ordered]@{ b = 1; a = $null }, [pscustomobject]@{ x = 1 }, [DayOfWeek]::Monday, [Collections.Generic.List[int]] (1, 2)
        $scale = { param($z) 2 * $z }
        $problem = New-GaProblem { @{ Value = & $scale $a; Seen = "$($values.ForEach({ $_.GetType().Name })) $($values | ConvertTo-Json -Compress -Depth 4)" } } @line
        Assert-SameRow ($problem | Invoke-TwinkleGa @brief -Session $sessions) ($problem | Invoke-TwinkleGa @brief)
    }

    It 'refuse by name <Says>' -ForEach @(
        @{ Says = '$stream'; Objective = { $a + $stream.Length } }
        @{ Says = '$holder'; Objective = { $a + $holder.Inner.Length } }
        @{ Says = '$script:calls'; Objective = { $script:calls++; $a } }
    ) {
        $stream = [IO.MemoryStream]::new()
        $holder = @{ Inner = $stream }
        { New-GaProblem $Objective @line | Invoke-TwinkleGa -Session $sessions } | Should -Throw "*$Says*" -ErrorId 'CannotTravel,*'
    }

    It 'pass on messages, errors and timeouts' {
        $talker = New-GaProblem { Write-Warning 'careful'; Write-Verbose 'detail'; $a } @line
        ($talker | Invoke-TwinkleGa @brief -Session $sessions -Verbose *>&1).ForEach({ "$_" }) -match '^(careful|detail)$' | Should -HaveCount 12

        $flaky = New-GaProblem { if ($n -eq 1) { throw 'Broken.' } elseif ($n -eq 2) { Start-Sleep 600 }; $n } -Variable (New-GaVariable n 1 4 -Integer)
        $row = $flaky | Invoke-TwinkleGa -Session $sessions -ContinueOnError -EvaluationTimeoutSeconds 2 -Final -WarningVariable warnings -WarningAction SilentlyContinue
        $row.Failures, $row.BestValue, $warnings.Count | Should -Be 2, 3, 1
        { $flaky | Invoke-TwinkleGa -Session $sessions -InitialGuess @{ n = 1 } } | Should -Throw '*n = 1*Broken*session*' -ErrorId 'EvaluationFailed,*'
    }

    It 'take more work the faster they are' {
        $slow, $journal = (Get-ProcessId $sessions[0]), (New-ScratchPath .jsonl)
        $problem = New-GaProblem { if ($PID -eq $slow) { Start-Sleep 1 }; @{ Value = $a; IsSlow = $PID -eq $slow } } @line
        $null = $problem | Invoke-TwinkleGa -Variant SGA -MaxEvaluations 40 -Session $sessions -Journal $journal
        @(Import-GaJournal $journal | Where-Object IsSlow).Count | Should -BeLessThan 15
    }

    It 'stop for Select-Object -First' {
        @(Invoke-TwinkleGa Sphere2 -MaxSeconds 600 -Session $sessions | Select-Object -First 2).Count | Should -Be 2
    }

    It 'cannot end the caller''s process by dying in the middle of a write' {
        # That race is too narrow to hit at will, so this looks for the guard, which rests on PowerShell's private names.
        $hidden, $owner = [Reflection.BindingFlags] 'Instance, Public, NonPublic', $sessions[0].Runspace
        'RunspacePool', 'RemoteRunspacePoolInternal', 'DataStructureHandler', 'TransportManager' | ForEach-Object { $owner = $owner.GetType().GetProperty($_, $hidden).GetValue($owner) }
        $owner.GetType().GetField('_stdInWriter', $hidden).GetValue($owner).BaseStream.GetType().Name | Should -Be ForgivingPipe
    }

    It 'are left clean by all of that' {
        Get-SessionState | Should -Be $untouched
    }

    It 'hand the work of one that is killed to the others, with one warning' {
        $doomed = Connect-SshServer $server
        $victim, $marker = (Get-ProcessId $doomed), (New-ScratchPath)

        # The others wait for the kill, so that it falls in mid-run however the work is shared.
        $objective = {
            if ($PID -eq $victim) { Set-Content $marker killed; Stop-Process -Id $PID -Force }
            while (-not (Test-Path $marker)) { Start-Sleep -Milliseconds 20 }
            $a * $a
        }
        $problems = 'First', 'Second' | ForEach-Object { New-GaProblem $objective @line -Name $_ }
        $settings = @{ Variant = 'TGA'; PopulationSize = 10; Seed = 1; MaxEvaluations = 40 }
        $rows = $problems | Invoke-TwinkleGa @settings -Session ($sessions + $doomed) -WarningVariable warnings -WarningAction SilentlyContinue
        Assert-SameRow $rows ($problems | Invoke-TwinkleGa @settings)
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike "*$($doomed.Name)*is lost*"
    }

    It 'say so when all are lost, and leave the journal whole' {
        $doomed = Connect-SshServer $server
        $victim, $journal = (Get-ProcessId $doomed), (New-ScratchPath .jsonl)
        $problem = New-GaProblem { if ($PID -eq $victim -and (Get-Content $journal).Count -gt 7) { Stop-Process -Id $PID -Force }; $a * $a } @line
        $settings = @{ Problem = $problem; Seed = 1; MaxEvaluations = 30 }
        { Invoke-TwinkleGa @settings -Session $doomed -Journal $journal } | Should -Throw '*All sessions are lost*' -ErrorId 'AllSessionsLost,*'
        Import-GaJournal $journal | Should -HaveCount 7
        Assert-SameRow (Invoke-TwinkleGa @settings -Session $sessions -Journal $journal) (Invoke-TwinkleGa @settings)
        { Measure-GaVariant Sine -Session $doomed } | Should -Throw -ErrorId 'AllSessionsLost,*'
    }
}
