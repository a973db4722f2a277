Describe 'Rows' {
    BeforeAll {
        $row = Invoke-TwinkleGa Sphere3 -Variant TGA -Seed 1 -PopulationSize 6 -MaxGenerations 1 -IncludePopulation
        $exact = $row.ToHashtable().x
    }

    It 'keep every digit of a vector in <Form>' -ForEach @(
        @{ Form = 'text'; Read = { $row.x.ToString() -split ' ' } }
        @{ Form = 'CSV'; Read = { ($row | ConvertTo-Csv | ConvertFrom-Csv).x -split ' ' } }
        @{ Form = 'JSON'; Read = { ($row | Select-Object x | ConvertTo-Json | ConvertFrom-Json).x } }
        @{ Form = 'CLIXML'; Read = { $row | Export-Clixml TestDrive:/row.xml; (Import-Clixml TestDrive:/row.xml).x } }
    ) {
        [double[]] (& $Read) | Should -Be $exact
    }

    It 'never export a type name' {
        $row | ConvertTo-Csv | Should -Not -Match 'System\.|TwinkleGa\.'
    }

    It 'describe the population' {
        $row.Population | Should -HaveCount 6
        $row.MeanValue - ($row.Population.Value | Measure-Object -Average).Average | ForEach-Object { [Math]::Abs($_) } | Should -BeLessThan 1e-12
        ($row.Population | Sort-Object Value)[0].x | Should -Be $exact
    }

    It 'are read back whole under a culture with a decimal comma' {
        $culture = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = 'de-DE'
        try {
            $best = Invoke-TwinkleGa PressureVessel -Variant TGA -Seed 1 -Final
            $imported = $best | ConvertTo-Csv | ConvertFrom-Csv
            (Get-GaProblem PressureVessel).Evaluate($imported).Value | Should -Be $best.BestValue
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
        }
    }

    It 'show every variable of <_> in a table of 120 columns' -ForEach WeldedBeam, Sphere1000 {
        $table = Invoke-TwinkleGa $_ -MaxEvaluations 500 -Seed 1 -Final | Out-String -Width 120
        $table | Should -Match 'Generation +Evaluations +BestValue'
        foreach ($name in (Get-GaProblem $_).Variables.Name) {
            $table | Should -Match "$name=\s*\(?-?\d"
        }
    }
}
