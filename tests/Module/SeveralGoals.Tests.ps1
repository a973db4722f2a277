BeforeAll {
    $objective = { @{ Cost = $x * $x + $y * $y; Speed = -($x - 1) * ($x - 1) - $y * $y; Sum = $x + $y } }
    $settings = @{ Variable = @{ x = -2, 2; y = -2, 2 }; Goal = @{ Cost = 'Minimize'; Speed = 'Maximize' } }
    $problem = New-GaProblem -Objective $objective @settings -HypervolumeReference @{ Cost = 1; Speed = -1 }
    $run = @{ Seed = 1; MaxEvaluations = 2500 }
}

Describe 'Several goals' {
    It 'writes an evenly spread front with one recommended point' {
        $front = Invoke-TwinkleGa $problem @run -Final -MaxFrontSize 15

        $front | Should -HaveCount 15
        $front[0].PSObject.TypeNames[0] | Should -Be 'TwinkleGa.FrontPoint'
        "$($front[0].PSObject.Properties.Name)" |
            Should -Be 'Problem Goals Variant Seed Evaluations StopReason Feasible Violation Recommended Cost Speed x y Sum'
        $front[0].Goals | Should -Be 'Cost:Minimize, Speed:Maximize'
        $front.Cost | Should -Be ($front.Cost | Sort-Object)
        $front.Speed | Should -Be ($front.Speed | Sort-Object)
        [Math]::Abs(($front | Where-Object Recommended).x - 0.5) | Should -BeLessThan 0.05
        $front | Out-String | Should -Match 'Recommended +Cost='
    }

    It 'describes the recommended point in each generation, with a hypervolume that never falls' {
        $rows = Invoke-TwinkleGa $problem @run
        $recommended = Invoke-TwinkleGa $problem @run -Final | Where-Object Recommended

        $rows.Hypervolume | Should -Be ($rows.Hypervolume | Sort-Object)
        [Math]::Abs($rows[-1].Hypervolume - 5 / 6) | Should -BeLessThan 0.005
        $rows[-1].BestValue, $rows[-1].Speed, $rows[-1].x | Should -Be $recommended.Cost, $recommended.Speed, $recommended.x
    }

    It "lets a user's name win over a new column" {
        $block = { @{ A = $FrontSize; Recommended = -$FrontSize } }
        $own = New-GaProblem -Objective $block -Variable @{ FrontSize = 0.25, 0.5 } -Goal A, Recommended

        (Invoke-TwinkleGa $own -Variant TGA -MaxGenerations 1).FrontSize | Should -BeLessOrEqual 0.5
        (Invoke-TwinkleGa $own -Variant TGA -MaxGenerations 1 -Final)[0].Recommended | Should -BeLessThan 0
    }

    It 'compares variants by hypervolume, and merges a split study' {
        $study = @{ Variant = 'SGA', 'TGA'; MaxGenerations = 5; PopulationSize = 20 }
        $whole = Measure-GaVariant Dtlz2 @study -Seed 1 -Runs 4
        $rows = 1, 3 | ForEach-Object { Measure-GaVariant Dtlz2 @study -Seed $_ -Runs 2 -PerRun }

        $rows | ConvertTo-Csv | ConvertFrom-Csv | Measure-GaVariant | ConvertTo-Json | Should -Be ($whole | ConvertTo-Json)
        $whole[0].Best | Should -Be ($rows | Where-Object Variant -EQ SGA | Measure-Object Hypervolume -Maximum).Maximum
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = '-Target'; Id = 'NeedsOneGoal'; Call = { Invoke-TwinkleGa Zdt1 -Target 1 } }
        @{ Name = '-PenaltyFactor'; Id = 'NeedsOneGoal'; Call = { Invoke-TwinkleGa Zdt1 -Variant TGA -PenaltyFactor 1 } }
        @{ Name = '-Tolerance'; Id = 'NeedsOneGoal'; Call = { Measure-GaVariant Zdt1 -Tolerance 1 } }
        @{
            Name = '-HypervolumeReference'; Id = 'NeedsHypervolumeReference'
            Call = { Measure-GaVariant (New-GaProblem -Objective $objective @settings) }
        }
    ) {
        $Call | Should -Throw "*$Name*" -ErrorId "$Id,*"
    }

    It 'lists built-in problems with several goals only on request' {
        (Get-GaProblem).Name | Should -Not -Contain Zdt1
        (Get-GaProblem Zdt* -SeveralGoals).Name | Should -Be Zdt1, Zdt2, Zdt3
        (Get-GaProblem WeldedBeamTradeoff).Variables | Should -HaveCount 4
    }
}
