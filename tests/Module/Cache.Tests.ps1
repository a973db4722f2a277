BeforeAll {
    function New-CountedProblem([int] $Size, [switch] $Noisy) {
        $seen = [Collections.Concurrent.ConcurrentBag[string]]::new()
        $variables = (New-GaVariable i 1 $Size -Integer), (New-GaVariable s 0 0.2 -Step 0.1), (New-GaVariable c -Choice red, blue), (New-GaVariable fixed 2 2)
        $seen, (New-GaProblem { $seen.Add("$i $s $c"); [Math]::Abs($i - 3) + $s + $c.Length } -Variable $variables -Noisy:$Noisy)
    }
}

Describe 'A discrete problem' {
    It 'has no point evaluated twice by <_>' -ForEach Auto, SGA, TGA, TGASO, SGAU, TGAU, TGASOU {
        $seen, $problem = New-CountedProblem 50
        $row = $problem | Invoke-TwinkleGa -Variant $_ -Seed 1 -MaxEvaluations 1000 -ThrottleLimit 2 -Final
        $row.StopReason | Should -BeIn Exhausted, Stall
        $seen.Count, @($seen | Sort-Object -Unique).Count | Should -Be $row.Evaluations, $row.Evaluations
    }

    It 'ends as Exhausted when no point is left, with <_>' -ForEach Auto, TGA {
        foreach ($seed in 1..5) {
            $row = (New-CountedProblem 4)[1] | Invoke-TwinkleGa -Variant $_ -Seed $seed -Final
            $row.StopReason, $row.Evaluations, $row.BestValue | Should -Be Exhausted, 24, 3
        }
    }

    It 'is tried to the last point by Auto, where that at most doubles the cost' {
        $problem = New-GaProblem { $n + $s } -Variable (New-GaVariable n 1 60 -Integer -LogScale), (New-GaVariable s 0.5 1.1 -Step 0.3)
        foreach ($seed in 1..5) {
            $row = $problem | Invoke-TwinkleGa -Seed $seed -MaxEvaluations 1000 -Final
            $row.StopReason, $row.Evaluations | Should -Be Exhausted, 180
        }
    }

    It 'ends as Stall when the search finds no new point' {
        $row = (New-CountedProblem 1000)[1] | Invoke-TwinkleGa -Variant SGA -PopulationSize 4 -MutationRate 0 -Seed 1 -MaxEvaluations 5000 -Final
        $row.StopReason | Should -Be Stall
    }

    It 'meets -MaxEvaluations exactly' {
        $seen, $problem = New-CountedProblem 50
        ($problem | Invoke-TwinkleGa -Variant TGA -Seed 1 -MaxEvaluations 137 -Final).Evaluations, $seen.Count | Should -Be 137, 137
    }

    It 'is measured again when it is noisy' {
        $seen, $problem = New-CountedProblem 2 -Noisy
        ($problem | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 100 -Final).Evaluations, $seen.Count | Should -Be 100, 100
    }
}
