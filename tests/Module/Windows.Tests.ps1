Describe 'On Windows' -Skip:(-not $IsWindows) {
    BeforeAll {
        . "$PSScriptRoot/WorkerHelpers.ps1"
        $line = @{ Variable = New-GaVariable n 1 2 -Integer }
        $quiet = @{ Final = $true; WarningAction = 'Ignore' }
        $cmd = $env:ComSpec

        # A batch file that leaves a mark and then runs for ten minutes, with the mark open for as long as any of its programs lives.
        function New-Sleeper {
            $path = New-ScratchPath .cmd
            Set-Content $path "@`"$([Environment]::SystemDirectory)\ping.exe`" -n 600 127.0.0.1 > `"%~f0.mark`""
            $path
        }

        function Test-Asleep([string] $Sleeper) {
            try {
                [IO.File]::Open("$Sleeper.mark", 'Open', 'ReadWrite', 'None').Dispose()
                $false
            }
            catch [IO.IOException] {
                Test-Path "$Sleeper.mark"
            }
        }

        function Start-Captured([string] $Arguments) {
            $start = [Diagnostics.ProcessStartInfo]::new($cmd, $Arguments)
            $start.RedirectStandardOutput = $true
            [Diagnostics.Process]::Start($start)
        }

        function Assert-Killed([string] $Sleeper) {
            "$Sleeper.mark" | Should -Exist
            Wait-Until { -not (Test-Asleep $Sleeper) }
        }
    }

    Context 'a timeout on <_> threads' -ForEach 1, 2 {
        BeforeAll {
            $timed = $quiet + @{ ThrottleLimit = $_; EvaluationTimeoutSeconds = 3 }
        }

        It 'kills <Case>' -ForEach @(
            @{ Case = 'a child whose parent has gone'; Start = { & $cmd /c start /b $cmd /c $sleeper; Start-Sleep 600 } }
            @{ Case = 'a program of Start-Process'; Start = { Start-Process $cmd "/c $sleeper" -Wait -NoNewWindow } }
            @{ Case = 'a program that .NET reads from'; Start = { (Start-Captured "/c $sleeper").StandardOutput.ReadToEnd() } }
        ) {
            $sleeper = New-Sleeper
            $row = New-GaProblem { if ($n -eq 1) { $null = & $Start }; $n } @line | Invoke-TwinkleGa @timed
            $row.Failures, $row.BestValue | Should -Be 1, 2
            Assert-Killed $sleeper
        }
    }

    It 'a timeout spares the programs of another evaluation, and those from before the run' {
        $old, $hung, $busy = (New-Sleeper), (New-Sleeper), (New-Sleeper)
        $oldProgram = Start-Captured "/c $old"
        Wait-Until { Test-Asleep $old }
        Start-Sleep -Milliseconds 100
        $stopped = [Threading.ManualResetEventSlim]::new()

        # The second evaluation only puts off the third, so that this is in the middle of its time when the first is stopped.
        $problem = New-GaProblem -Variable (New-GaVariable n 1 3 -Integer) -Objective {
            if ($n -eq 1) {
                try { $null = Start-Captured "/c $hung"; Start-Sleep 600 } finally { $stopped.Set() }
            }
            if ($n -eq 2) {
                Start-Sleep 3
                return 2
            }
            $program = Start-Captured "/c $busy"
            $null = $stopped.Wait(60000)
            $program.WaitForExit(200) ? 9 : 0
        }
        try {
            $order = (1..3).ForEach({ @{ n = $_ } })
            $row = $problem | Invoke-TwinkleGa @quiet -InitialGuess $order -ThrottleLimit 2 -EvaluationTimeoutSeconds 6
            $row.Failures, $row.BestValue | Should -Be 1, 0
            Assert-Killed $hung
            Test-Asleep $old | Should -BeTrue
        }
        finally {
            $oldProgram.Kill($true)
        }
        Assert-Killed $old
    }

    It 'Ctrl+C kills the programs of <_> threads' -ForEach 1, 2 {
        $sleepers = (New-Sleeper), (New-Sleeper)
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Sleepers, $Threads)
                Import-Module $Manifest
                New-GaProblem -Variable (New-GaVariable n 0 1 -Integer) -Objective {
                    [Diagnostics.Process]::Start($env:ComSpec, "/c $($Sleepers[$n])").WaitForExit()
                } | Invoke-TwinkleGa -ThrottleLimit $Threads
            }).AddParameters(@($manifest, $sleepers, $_))
        $threads = $_
        $call = $shell.BeginInvoke()
        Wait-Until { $call.IsCompleted -or $sleepers.Where({ Test-Asleep $_ }).Count -eq $threads }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
        Wait-Until { -not $sleepers.Where({ Test-Asleep $_ }) }
        $shell.Dispose()
    }

    It 'a worker is in the apartment of a serial run' {
        $problem = New-GaProblem { @{ Value = $n; Apartment = "$([Threading.Thread]::CurrentThread.GetApartmentState())" } } @line
        ($problem | Invoke-TwinkleGa @quiet -ThrottleLimit 2).Apartment | Should -Be ($problem | Invoke-TwinkleGa @quiet).Apartment
    }

    It 'a report whose file is open is kept under another name' {
        $path = Join-Path $TestDrive open.html
        Set-Content $path kept
        $reader = [IO.File]::OpenRead($path)
        try {
            { Invoke-TwinkleGa MultiPeak -MaxEvaluations 40 | Export-GaReport $path } |
                Should -Throw '*has it open*open (2).html*' -ErrorId 'ReportNotWritten,*'
        }
        finally {
            $reader.Dispose()
        }
        Get-Content $path | Should -Be kept
        Get-Content (Join-Path $TestDrive 'open (2).html') -Raw | Should -Match '</html>'
    }
}
