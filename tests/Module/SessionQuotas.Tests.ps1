BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
}

Describe 'A session with the quotas of WinRM' -Skip:(-not $hasSshd) {
    BeforeAll {
        . "$PSScriptRoot/WorkerHelpers.ps1"
        . "$PSScriptRoot/SshServer.ps1"
        $server = Start-SshServer $TestDrive
        Add-Type -LiteralPath "$PSScriptRoot/WinRmQuotas.cs" -OutputAssembly "$TestDrive/Quotas.dll"

        function Connect-WithQuota {
            $session = Connect-SshServer $server
            Invoke-Command $session { Add-Type -LiteralPath "$using:TestDrive/Quotas.dll"; [WinRmQuotas]::Impose() } -ErrorAction Stop
            $session
        }

        $session = Connect-WithQuota
    }

    AfterAll {
        Stop-SshServer $server
    }

    It 'refuses <Count> objects of <Megabytes> MB, so the quotas are in force' -ForEach @(
        @{ Count = 1; Megabytes = 11 }
        @{ Count = 6; Megabytes = 9 }
    ) {
        $objects = @('x' * ($Megabytes * 1MB)) * $Count
        { $objects | Invoke-Command (Connect-WithQuota) { $input.Length } -ErrorAction Stop } | Should -Throw '*transport error*'
    }

    It 'takes a problem of more than 10 MB, and returns a result as large' {
        # An emoji is two characters, and the x in between puts one across the end of a part.
        $text = "`u{1F600}<_x" * 200000 + 'x' + "`u{1F600}" * 300000 + 'y' * 10MB
        $problem = New-GaProblem { @{ Value = $a; Echo = $text } } -Variable @{ a = 0, 1 }
        $row = $problem | Invoke-TwinkleGa -MaxEvaluations 1 -Session $session -Final
        [string]::Equals($row.Echo, $text) | Should -BeTrue
    }

    It 'serves a run whose points come to more than 50 MB' {
        $settings = @{ Problem = Get-GaProblem Sphere -Dimension 20000; Variant = 'SGA'; Seed = 1; MaxEvaluations = 150; Final = $true }
        $remote = Invoke-TwinkleGa @settings -Session $session -ThrottleLimit 2
        $remote.Evaluations, $remote.BestValue | Should -Be 150, (Invoke-TwinkleGa @settings).BestValue
    }

    It 'is left free, and without a worker' {
        $session.Availability | Should -Be Available
        Invoke-Command $session { @(Get-Runspace).Count } | Should -Be 1
    }
}
