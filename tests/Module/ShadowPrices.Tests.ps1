Describe 'Shadow prices' {
    # The prices are the marginals of SciPy's linprog for the same numbers.
    It 'are those of a linear program with <Limits> limits' -ForEach @(
        @{ Limits = 3; Prices = 0.7943925, 0.7850467, 0 }
        @{ Limits = 5; Prices = 0.6914498, 0, 0, 1.159851, 0.1078067 }
        @{ Limits = 7; Prices = 0.6536108, 0.04528764, 0, 0.8482252, 0, 0, 0 }
        @{ Limits = 8; Prices = 0.07858824, 0.5195294, 0.9056471, 0, 0, 0.2882353, 0, 0 }
    ) {
        $k = $Limits - 2
        $profit = { $sum = 0; foreach ($j in 0..$Limits) { $sum += (5 + (9 * $j + $k) % 13) * $x[$j] }; $sum }
        $rows = New-GaProblem $profit -Maximize -Dimension ($Limits + 1) -LowerBound 0 -UpperBound 50 -Constraint {
            for ($i = 0; $i -lt $Limits; $i++) {
                $used = 0
                foreach ($j in 0..$Limits) { $used += (1 + (7 * $i * $i + 3 * $j * $j + 11 * $i * $j + 5 * $k) % 17) * $x[$j] }
                $used -le 100 + 13 * $i * $k % 47
            }
        } | Invoke-TwinkleGa -Seed 1 -Final | Get-GaConstraint
        $rows.ShadowPrice.ForEach{ '{0:F5}' -f $_ } | Should -Be $Prices.ForEach{ '{0:F5}' -f [double] $_ }
        $rows.Binding | Should -Be $Prices.ForEach{ $_ -ne 0 }
    }

    It 'foretell a second solve of <Rule>' -ForEach @(
        @{ Objective = { $x * $x + $x * $y }; Rule = { $x * $x * $y -ge $limit }; Maximize = $false }
        @{ Objective = { $x * $x + $x * $y }; Rule = { $x * $x * $y -eq $limit }; Maximize = $false }
        @{ Objective = { [Math]::Log($x) + [Math]::Sqrt($y) }; Rule = { $x * $x + 2 * $y * $y -le $limit }; Maximize = $true }
        @{ Objective = { 1e6 * $x * $y }; Rule = { 40 - [Math]::Exp($x) - $y -ge $limit }; Maximize = $true }
        @{ Objective = { [Math]::Pow($x - 9, 2) + [Math]::Pow($y - 3, 4) }; Rule = { 30 -ge $x * $limit }; Maximize = $false; Per = 'x' }
    ) {
        $below, $at, $above = foreach ($limit in 9.99, 10, 10.01) {
            New-GaProblem $Objective -Maximize:$Maximize -Variable @{ x = 0.1, 30; y = 0.1, 30 } -Constraint $Rule |
                Invoke-TwinkleGa -Seed 1 -Final
        }
        $expected = ($above.BestValue - $below.BestValue) / 0.02 / ($Per ? $at.$Per : 1)
        [Math]::Abs(($at | Get-GaConstraint).ShadowPrice / $expected - 1) | Should -BeLessThan 1e-3
    }
}
