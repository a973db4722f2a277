BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
}

Describe 'A plan whose amounts have one bound' {
    It 'ends where one with both bounds does, in units of <_>' -ForEach 0.001, 1, 10000 {
        $unit, $random, $plants, $shops = $_, [Random]::new(1), (1..5), (1..6)
        $fares = $plants.ForEach{ , $shops.ForEach{ $random.Next(1, 20) } }
        $cost = {
            $sum = 0.0
            foreach ($plant in $plants) { foreach ($shop in $shops) { $sum += $Ship[$plant][$shop] * $fares[$plant - 1][$shop - 1] } }
            $sum
        }
        $limits = @{
            Supply = { foreach ($plant in $plants) { ($Ship[$plant].Values | Measure-Object -Sum).Sum -le 50 * $unit } }
            Demand = { foreach ($shop in $shops) { ($plants.ForEach{ $Ship[$_][$shop] } | Measure-Object -Sum).Sum -ge 35 * $unit } }
        }
        $open, $closed = foreach ($upper in @{}, @{ UpperBound = 50 * $unit }) {
            New-GaProblem $cost -Variable (New-GaVariable Ship -LowerBound 0 @upper -For $plants -By $shops) -Constraint $limits |
                Invoke-TwinkleGa -Seed 1 -MaxEvaluations 6000 -Final
        }
        $open.Feasible, $closed.Feasible | Should -Be $true, $true
        [Math]::Abs($open.BestValue / $closed.BestValue - 1) | Should -BeLessThan 1e-4
    }
}

Describe 'Defaults, conditions, keys, named constraints and early stopping' -Skip:(-not $hasSshd) {
    BeforeAll {
        . "$PSScriptRoot/SshServer.ps1"
        $oldest = & "$PSScriptRoot/../PowerShell74/Build-Shell.ps1"
        $server = Start-SshServer $TestDrive @{ powershell = (Get-Command pwsh).Source; oldest = $oldest }
    }

    AfterAll {
        Stop-SshServer $server
    }

    It 'give the same rows in sessions, one of them PowerShell 7.4' {
        $disks = 'Name,Speed', 'fast,3', 'slow,1' | ConvertFrom-Csv
        $variables = @(
            New-GaVariable Mode -Choice plain, cached -Default plain
            New-GaVariable Size 1 9 -Integer -Default 4 -When { $Mode -eq 'cached' }
            New-GaVariable Share 0 5 -Integer -For $disks -Default 1
        )
        $limits = @{ Room = { foreach ($disk in $disks) { $Share[$disk] -le 4 } }; Cache = { $Size -le 7 } }
        $problem = New-GaProblem -Maximize -EarlyStopping -Variable $variables -Constraint $limits {
            $total = $Mode -eq 'cached' ? $Size : 2
            foreach ($disk in $disks) { $total += $Share[$disk] * $disk.Speed }
            1..4 | ForEach-Object { $total * $_ / 4 }
        }
        $sessions = (Connect-SshServer $server), (Connect-SshServer $server -Subsystem oldest)
        $here, $there = foreach ($where in @{}, @{ Session = $sessions }) {
            $rows = Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 40 @where
            ($rows | Select-Object -ExcludeProperty ElapsedSeconds | ConvertTo-Csv) -join "`n"
        }
        $there | Should -BeExactly $here
        $here | Should -Match 'BaselineValue'
    }
}
