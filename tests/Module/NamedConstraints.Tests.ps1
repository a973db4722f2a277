Describe 'Constraints from a loop, with NoCompile <_>' -ForEach $true, $false {
    BeforeAll {
        $caps = 'Name,Most', 'Low,3', 'High,9' | ConvertFrom-Csv
        $common = @{ Variable = @{ a = 0, 10 }, (New-GaVariable v 0 10 -Dimension 2); NoCompile = $_ }
        $point = @{ a = 4; v = 1, 5 }
        $evaluator = $_ ? 'PowerShell' : 'Compiled'
    }

    It 'count each comparison of <Constraint>' -ForEach @(
        @{ Constraint = { foreach ($cap in $caps) { $a -le $cap.Most } }; Gives = 'Low:1 High:0' }
        @{ Constraint = { $caps | ForEach-Object { $a -le $_.Most } }; Gives = 'Low:1 High:0' }
        @{ Constraint = { for ($i = 0; $i -lt 2; $i++) { $v[$i] -ge 3 } }; Gives = '0:2 1:0' }
        @{ Constraint = { $caps | ForEach-Object { $most = $_.Most; 1, 2 | ForEach-Object { $a * $_ -le $most } } }
            Gives = 'Low, 1:1 Low, 2:5 High, 1:0 High, 2:0'
        }
        @{ Constraint = { foreach ($cap in $caps) { $v -le $cap.Most } }; Gives = 'Low, 1:0 Low, 2:2 High, 1:0 High, 2:0' }
        @{ Constraint = { foreach ($n in 1..3) { if ($n -ne 2) { $a -le $n } }; $a -ge 6 }; Gives = '1:3 3:1 :2' }
        @{ Constraint = { foreach ($n in 4, 5) { $a -ne $n } }; Gives = '4:1 5:0' }
        @{ Constraint = { foreach ($n in 4, 5) { if ($a -eq $n) { return $false }; $a -le $n } }; Gives = '4:1' }
        @{ Constraint = { foreach ($n in 4, 5) { if ($n -gt 5) { $a -le 0 } } }; Gives = '' }
        @{ Constraint = { foreach ($n in 4, 5) { if ($n -gt 4) { return $a -le 0 } }; $true }; Gives = ':1' }
        @{ Constraint = { $v -ge 2 -and $a -le 1 }; Gives = '1:1 2:0 :3' }
    ) {
        $problem = New-GaProblem { $a } -Constraint $Constraint @common
        $problem.Evaluator | Should -Be $evaluator
        "$($problem.Evaluate($point).Constraints | ForEach-Object { "$($_.For):$($_.Violation)" })" | Should -Be $Gives
    }

    It 'take <Constraint>' -ForEach @(
        @{ Constraint = { $caps.ForEach({ $a -le $_.Most }) }; Gives = 'Low:1 High:0' }
        @{ Constraint = { foreach ($cap in $caps) { $fits = $a -le $cap.Most; $fits } }; Gives = '1:1 2:0' }
    ) {
        $results = (New-GaProblem { $a } -Constraint $Constraint @common).Evaluate($point).Constraints
        "$($results | ForEach-Object { "$($_.For):$($_.Violation)" })" | Should -Be $Gives
    }

    It 'refuse a Boolean that a call outputs by accident' {
        $rule = { $seen = [Collections.Generic.HashSet[int]]::new(); foreach ($n in 1, 1) { $seen.Add($n); $a -le 9 } }
        { (New-GaProblem { $a } -Constraint @{ Zones = $rule } @common).Evaluate($point) } |
            Should -Throw '*Constraint 1 (Zones)*$true beside its comparisons*'
    }

    It 'give the same answer on threads' {
        $problem = New-GaProblem { $a + $v[0] } -Maximize @common -Constraint @{ Cap = { foreach ($cap in $caps) { $a -le $cap.Most } } }
        $alone, $shared = 1, 2 | ForEach-Object { Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 400 -Final -ThrottleLimit $_ }
        [Math]::Round($alone.a, 4), $shared.BestValue | Should -Be 3, $alone.BestValue
    }
}

Describe 'Named constraints' {
    BeforeAll {
        $one = @{ Variable = @{ x = 0, 10 } }
    }

    It 'keep the order in which a hashtable was written' {
        $named = @{ Z = { $x -le 1 }; A = { $x -le 2 }; M = { $x -le 3 }, { $x -le 4 } }
        $problem = New-GaProblem { $x } @one -Constraint $named, { $x -ge 0 }
        $problem.Evaluate(@{ x = 0 }).Constraints.Name | Should -Be Z, A, M, M, '$x -ge 0'
    }

    It 'can be named and renamed under a journal' {
        $run = @{ Seed = 1; MaxEvaluations = 20; Final = $true; Journal = "$TestDrive/named.jsonl" }
        $values = foreach ($rules in ({ $x -ge 2 }, { $x -le 8 }), @{ B = { $x -ge 2 }; A = { $x -le 8 } }) {
            (New-GaProblem { $x } @one -Constraint $rules | Invoke-TwinkleGa @run).BestValue
        }
        $values[1] | Should -Be $values[0]
    }

    It 'are named, with the item, when no point meets them' {
        $null = New-GaProblem { $x } @one -Constraint @{ Floor = { foreach ($n in 5, 12) { $x -ge $n } } } |
            Invoke-TwinkleGa -MaxEvaluations 2000 -Seed 1 -Final -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike "*Floor: 'foreach*' by 2 (1 of its 2 comparisons) for 12.*"
    }

    It 'name the precondition that a guess breaks' {
        $problem = New-GaProblem { $x } @one -Precondition @{ Cap = { foreach ($n in 9, 3) { $x -le $n } } }
        { Invoke-TwinkleGa $problem -InitialGuess @{ x = 4 } } | Should -Throw "*precondition 'Cap' for 3."
    }

    It 'refuse what is no block' {
        { New-GaProblem { $x } @one -Constraint @{ Cap = 5 } } | Should -Throw "*-Constraint was given 5 for 'Cap'*"
    }
}

BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
}

Describe 'A session' -Skip:(-not $hasSshd) {
    It 'gives the same answer for a named loop, in a fit with a column of text' {
        . "$PSScriptRoot/SshServer.ps1"
        $rows = @{ Lot = 'p'; y = 3 }, @{ Lot = 'q'; y = 7 }
        $problem = New-GaProblem -AllRows -Model { foreach ($key in $Lot) { $level[$key] } } -Data $rows -Response y `
            -Variable (New-GaVariable level 0 9 -For p, q) -Constraint @{ Cap = { 'p', 'q' | ForEach-Object { $level[$_] -le 5 } } }
        $run = @{ Seed = 1; MaxEvaluations = 80; Final = $true }
        $server = Start-SshServer $TestDrive
        try {
            $remote = Invoke-TwinkleGa $problem @run -Session (Connect-SshServer $server)
        }
        finally {
            Stop-SshServer $server
        }
        $remote.BestValue | Should -Be (Invoke-TwinkleGa $problem @run).BestValue
        ($remote | Get-GaConstraint).For | Should -Be p, q
    }
}
