BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
}

Describe 'A session' -Skip:(-not $hasSshd) {
    BeforeAll {
        . "$PSScriptRoot/WorkerHelpers.ps1"
        . "$PSScriptRoot/SshServer.ps1"
        $server = Start-SshServer $TestDrive @{ powershell = (Get-Command pwsh).Source }
        $session = Connect-SshServer $server
        $one = @{ Variable = @{ a = 0, 1 } }
    }

    AfterAll {
        Remove-PSSession $session
        Stop-SshServer $server
    }

    It 'stops the same trials early as a serial run' {
        $training = New-GaProblem @one -EarlyStopping { foreach ($epoch in 1..5) { [Math]::Abs($a - 0.3) + 1 / $epoch } }
        $rows = Invoke-TwinkleGa $training -Seed 1 -MaxEvaluations 10
        $rows[-1].StoppedEarly | Should -BeGreaterThan 0
        Assert-SameRow (Invoke-TwinkleGa $training -Seed 1 -MaxEvaluations 10 -Session $session) $rows
    }

    It 'quotes a failing program' {
        { New-GaProblem @one { sh -c 'echo no such option >&2; exit 1'; $a } | Invoke-TwinkleGa -Session $session -MaxEvaluations 1 } |
            Should -Throw '*It said: no such option*'
    }

    It 'is waited for while it cleans up after Ctrl+C' {
        $marker, $log, $runner = (New-ScratchPath), (New-ScratchPath), [powershell]::Create()
        $problem = New-GaProblem @one { try { sh -c "echo 1 > $marker; sleep 600"; $a } finally { sh -c "sleep 2; echo cleaned > $log" } }
        try {
            $script = { Import-Module $args[0]; Invoke-TwinkleGa $args[1] -Session $args[2] -MaxEvaluations 1 }
            $call = $runner.AddScript($script).AddParameters(@($manifest, $problem, $session)).BeginInvoke()
            Wait-Until { $call.IsCompleted -or (Get-LineCount $marker) }
            $runner.Stop()
            Get-Content $log | Should -Be cleaned
        }
        finally {
            $runner.Dispose()
        }
    }
}
