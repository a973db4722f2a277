Describe 'Invoke-TwinkleGa' {
    BeforeAll {
        function ConvertTo-Text { $input | Select-Object -ExcludeProperty ElapsedSeconds | ConvertTo-Csv }
    }

    It 'finds the can with the least metal' {
        $row = New-GaProblem { 2 * [Math]::PI * $r * ($r + $h) } -Variable @{ r = 1, 10; h = 1, 30 } -Constraint { [Math]::PI * $r * $r * $h -ge 330 } |
            Invoke-TwinkleGa -Seed 1 -Final
        $row.BestValue / (6 * [Math]::PI * [Math]::Pow(330 / 2 / [Math]::PI, 2 / 3)) - 1 | Should -BeLessThan 1e-5
        $row.Feasible | Should -BeTrue
    }

    It 'keeps values and targets in the sign of a problem that maximizes' {
        $row = New-GaProblem { 5 - $x * $x } -Variable @{ x = -3, 3 } -Maximize | Invoke-TwinkleGa -Target 4.99 -Seed 1 -Final
        $row.Goal, $row.StopReason, ($row.BestValue -ge 4.99) | Should -Be Maximize, Target, $true
    }

    It 'stops by <Reason>' -ForEach @(
        @{ Rules = @{}; Reason = 'MaxGenerations'; Check = { $_.Generation -eq 100 } }
        @{ Rules = @{ MaxGenerations = 7 }; Reason = 'MaxGenerations'; Check = { $_.Generation -eq 7 } }
        @{ Rules = @{ MaxEvaluations = 9001 }; Reason = 'MaxEvaluations'; Check = { $_.Evaluations -eq 9001 -and $_.Generation -gt 100 } }
        @{ Rules = @{ Target = -9 }; Reason = 'Target'; Check = { $_.BestValue -le -9 } }
        @{ Rules = @{ StallGenerations = 3 }; Reason = 'Stall'; Check = { $_.BestValue -eq $rows[-4].BestValue -and $_.BestValue -lt $rows[-5].BestValue } }
    ) {
        $rows = Invoke-TwinkleGa MultiPeak -Variant TGA -Seed 1 @Rules
        $rows.StopReason.Where({ $_ }) | Should -Be $Reason
        $rows[-1] | Where-Object $Check | Should -Not -BeNullOrEmpty
    }

    It 'stops by MaxSeconds' {
        $row = Invoke-TwinkleGa Sphere -Variant TGA -MaxSeconds 0.3 -Final
        $row.StopReason, ($row.ElapsedSeconds -ge 0.3) | Should -Be MaxSeconds, $true
    }

    It 'streams rows, so that Select-Object -First ends an endless run' {
        (Invoke-TwinkleGa Sphere -MaxGenerations 1e15 | Select-Object -First 3).Generation | Should -Be 1, 2, 3
    }

    It 'reports the seed that it drew, and ends on the same row with -Final' {
        $rows = Invoke-TwinkleGa PressureVessel -MaxEvaluations 2000
        Invoke-TwinkleGa PressureVessel -MaxEvaluations 2000 -Seed $rows[0].Seed -Final | ConvertTo-Text | Should -Be ($rows[-1] | ConvertTo-Text)
    }

    It 'gives the same rows in a new process with <_>=0' -ForEach DOTNET_EnableHWIntrinsic, DOTNET_EnableAVX2 {
        $runs = {
            foreach ($variant in 'TGASO', 'Auto') {
                'Rastrigin13', 'PressureVessel' | Invoke-TwinkleGa -Variant $variant -Seed 3 -MaxEvaluations 4000 | Select-Object -ExcludeProperty ElapsedSeconds | ConvertTo-Csv
            }
        }
        [Environment]::SetEnvironmentVariable($_, '0')
        try {
            $there = pwsh -NoProfile -Command "Import-Module '$PSScriptRoot/../../TwinkleGa.psd1'; $runs"
        }
        finally {
            Remove-Item "Env:$_"
        }
        $there -join "`n" | Should -BeExactly ((& $runs) -join "`n")
    }

    It 'starts <_> from guesses, live or imported' -ForEach TGA, Auto {
        $best = Invoke-TwinkleGa Sine -Seed 1 -Variant TGA -Final
        foreach ($guess in $best, $best.ToHashtable(), ($best | ConvertTo-Csv | ConvertFrom-Csv)) {
            (Invoke-TwinkleGa Sine -Variant $_ -InitialGuess $guess -MaxEvaluations 1).BestValue | Should -Be $best.BestValue
        }
    }

    It 'names a changed variant by its changes' {
        $variant = New-GaVariant tga -Crossover Sbx -PopulationSize 10 -MutationRate 0.5
        $row = Invoke-TwinkleGa Sphere -Variant $variant -MaxGenerations 1
        $row.Variant, $row.Evaluations | Should -Be 'TGA Crossover=Sbx PopulationSize=10 MutationRate=0.5', 10
    }

    It 'refuses <Command>' -ForEach @(
        @{ Command = { Invoke-TwinkleGa Sine -Variant Best }; Id = 'UnknownVariant'; Message = "*'Best'*TGASO*" }
        @{ Command = { Invoke-TwinkleGa { 1 } }; Id = 'InvalidProblem'; Message = '*New-GaProblem*' }
        @{ Command = { Invoke-TwinkleGa Sine -Variant TGA -PopulationSize 2 }; Id = 'PopulationTooSmall'; Message = '*2 parents*' }
        @{ Command = { Invoke-TwinkleGa Sphere100000 -Variant TGA -PopulationSize 2001 }; Id = 'PopulationTooLarge'; Message = '*200,000,000*' }
        @{ Command = { Invoke-TwinkleGa Sine -Variant TGA -MutationRate 2 }; Id = 'ValueOutOfRange'; Message = '-MutationRate is 2*0 to 1.' }
        @{ Command = { Invoke-TwinkleGa Sine -PopulationSize 50 }; Id = 'SettingIgnored'; Message = '-PopulationSize*Auto*' }
        @{ Command = { Invoke-TwinkleGa Sine -MaxEvaluations 0 }; Id = 'ValueOutOfRange'; Message = '*at least 1.' }
        @{ Command = { Invoke-TwinkleGa Sine -Target ([double]::NaN) }; Id = 'ValueOutOfRange'; Message = '*NaN*' }
        @{ Command = { Invoke-TwinkleGa MultiPeak -InitialGuess @{ x1 = 31; x2 = 0 } }; Id = 'PointOutOfRange'; Message = '*x1 = 31*-10 to 30.' }
        @{ Command = { Invoke-TwinkleGa MultiPeak -InitialGuess @{ x1 = 0 } }; Id = 'PointIncomplete'; Message = "*'x2'*" }
        @{ Command = { Invoke-TwinkleGa MultiPeak -Variant (New-GaVariant TGA -TwinklingDimension 3) }; Id = 'TwinklingDimensionTooLarge'; Message = '*1 to 2.' }
        @{ Command = { New-GaVariant SGA -TwinklingDimension 1 }; Id = 'SettingIgnored'; Message = '*does not twinkle*' }
        @{ Command = { New-GaVariant Auto }; Id = 'UnknownVariant'; Message = '*six*' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
    }
}
