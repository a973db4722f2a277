BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    function Get-OpenRunspaceCount {
        @(Get-Runspace).Where({ $_.RunspaceStateInfo.State -eq 'Opened' }).Count
    }

    # Presses Ctrl+C once the marker file has a line.
    function Stop-Command([string] $Command, [string] $Marker) {
        $shell = [powershell]::Create()
        try {
            $null = $shell.AddScript("Import-Module '$manifest'").Invoke()
            $shell.Commands.Clear()
            $before = Get-OpenRunspaceCount
            $call = $shell.AddScript("`$marker = '$Marker'; $Command").BeginInvoke()
            Wait-Until { $call.IsCompleted -or (Get-LineCount $Marker) }

            # The objective would go on for ten minutes.
            $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
            $shell.InvocationStateInfo.State | Should -Be Stopped
            Get-OpenRunspaceCount | Should -Be $before
        }
        finally {
            $shell.Dispose()
        }
    }

    # Gives a shell of its own the signal that a terminal sends, and outputs what the shell showed.
    function Stop-Shell([string] $Command, [string] $Marker) {
        $script, $shown = (New-ScratchPath .ps1), (New-ScratchPath)
        Set-Content $script "Import-Module '$manifest'; `$marker = '$Marker'; $Command"
        $process = Start-Process pwsh '-NoProfile', '-File', "`"$script`"" -PassThru -RedirectStandardOutput $shown
        try {
            Wait-Until { $process.HasExited -or (Get-LineCount $Marker) }
            sh -c "kill -INT $($process.Id)"
            $process.WaitForExit(60000) | Should -BeTrue
        }
        finally {
            $process.Kill()
        }
        $process.WaitForExit()
        Get-Content $shown -Raw
    }

    $sleeper = {
        $calls = [Collections.Concurrent.ConcurrentBag[double]]::new()
        $problem = New-GaProblem { $calls.Add($a); if ($calls.Count -gt 6) { New-Item $marker -Value asleep -ErrorAction Ignore; Start-Sleep 600 }; $a } -Variable @{ a = 0, 1 }
    }
}

Describe 'Ctrl+C' {
    It 'ends a sleeping objective and closes the journal, with "<_>"' -ForEach @(
        '-Final', '-ThrottleLimit 3', '-EvaluationTimeoutSeconds 900 -ContinueOnError', '-ThrottleLimit 3 -EvaluationTimeoutSeconds 900'
    ) {
        $journal = New-ScratchPath .jsonl
        Stop-Command "$sleeper; `$problem | Invoke-TwinkleGa -Variant SGA -Journal '$journal' $_" (New-ScratchPath)
        [IO.File]::Open($journal, 'Open', 'ReadWrite', 'None').Dispose()
        "$journal.lock" | Should -Not -Exist
        (Import-GaJournal $journal).Feasible | Sort-Object -Unique | Should -BeTrue -Because 'a stopped call is no failure'
    }

    It 'kills the programs of "<_>"' -Skip:(-not $IsLinux) -ForEach 'Invoke-TwinkleGa', 'Invoke-TwinkleGa -ThrottleLimit 2', 'Measure-GaVariant -ThrottleLimit 2' {
        $ids = New-ScratchPath
        $problem = { New-GaProblem { sh -c "sleep 600 & echo `$! `$`$ >> $marker; wait"; $a } -Variable @{ a = 0, 1 } }
        Stop-Command "$problem | $_" $ids
        Wait-Until { -not (-split (Get-Content $ids)).Where({ Test-Running $_ }) }
    }

    It 'kills the orphans of a program that starts as the run stops, and lets a clean-up finish' -Skip:(-not $IsLinux) {
        $marker = New-ScratchPath
        $problem = {
            New-GaProblem -Variable @{ a = 0, 1 } -Objective {
                try { 1 > $marker; Start-Sleep 600 }
                finally { $null = sh -c "sleep 90 & echo `$! > $marker.orphan"; $null = sh -c "sleep 0.5; touch $marker.cleaned" }
            }
        }
        Stop-Command "$problem | Invoke-TwinkleGa" $marker
        Test-Running (Get-Content "$marker.orphan") | Should -BeFalse
        "$marker.cleaned" | Should -Exist
    }

    It 'shows the best point on the host, with "<_>"' -Skip:$IsWindows -ForEach @(
        '-Final', '-Final -ThrottleLimit 3', '-PopulationSize 4 | ForEach-Object { 1 > $marker; Start-Sleep 600 }'
    ) {
        $journal = New-ScratchPath .jsonl
        $shown = Stop-Shell "$sleeper; `$rows = `$problem | Invoke-TwinkleGa -Variant SGA -Journal '$journal' $_" (New-ScratchPath)
        $best = (Import-GaJournal $journal | Measure-Object Value -Minimum).Minimum
        $shown | Should -BeLike "*The best so far is $($best.ToString([cultureinfo]::InvariantCulture)) at a = *"
    }
}

Describe 'Select-Object -First' {
    It 'leaves no runspace and no open journal' {
        $journal, $before = (New-ScratchPath .jsonl), (Get-OpenRunspaceCount)
        $rows = New-SampleProblem Uncompiled | Invoke-TwinkleGa -ThrottleLimit 3 -Journal $journal -MaxSeconds 600 | Select-Object -First 2
        $rows.Generation | Should -Be 1, 2
        Get-OpenRunspaceCount | Should -Be $before
        [IO.File]::Open($journal, 'Open', 'ReadWrite', 'None').Dispose()
        Get-LineCount $journal | Should -Be ($rows[-1].Evaluations + 1)
    }

    It 'ends the runs of a study that are asleep' {
        $before = Get-OpenRunspaceCount
        $first = (Invoke-TwinkleGa (New-GaProblem { $a } -Variable @{ a = 0, 1 }) -Variant SGA -Seed 1 -MaxEvaluations 1).a
        $problem = New-GaProblem { if ($a -ne $first) { Start-Sleep 600 }; $a } -Variable @{ a = 0, 1 }
        (Measure-GaVariant $problem -Variant SGA -Seed 1 -MaxEvaluations 1 -ThrottleLimit 3 -PerRun | Select-Object -First 1).Seed | Should -Be 1
        Get-OpenRunspaceCount | Should -Be $before
    }
}
