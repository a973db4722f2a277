Describe 'Measure-GaVariant' {
    BeforeAll {
        $study = @{ Variant = 'SGA', 'TGA', 'SGAU'; Runs = 8; Seed = -3; MaxGenerations = 60 }
        $live = Measure-GaVariant MultiPeak, WeldedBeam @study
        $rows = Measure-GaVariant MultiPeak, WeldedBeam @study -PerRun
        function Get-Text($Summaries) { ConvertTo-Json @($Summaries) }
        function Copy-Row($Row) { $Row | ConvertTo-Csv | ConvertFrom-Csv }
    }

    It 'judges each variant against the first' {
        $beam = $live | Where-Object Problem -EQ WeldedBeam
        $beam[0].Verdict | Should -Be Baseline
        $beam[0].PValue | Should -BeNullOrEmpty
        $beam[2].Verdict | Should -Be Worse
        $beam[2].Rank | Should -Be 3
        $beam[2].EffectSize | Should -BeLessThan 0.2
    }

    It 'takes the baseline by name or as a variant' {
        (Measure-GaVariant WeldedBeam @study -Baseline sgau).Verdict | Should -Be Better, Better, Baseline
        $mine = New-GaVariant TGA -Crossover Sbx
        (Measure-GaVariant MultiPeak -Variant SGA, $mine -Baseline $mine -Runs 1).Verdict | Should -Be Undecided, Baseline
    }

    It 'refuses an unknown baseline before any run' {
        $problem = New-GaProblem { throw "ran at $a" } -Variable @{ a = 0, 1 }
        { Measure-GaVariant $problem -Variant SGA -Baseline TGA } | Should -Throw -ErrorId 'UnknownBaseline,*' -ExpectedMessage "*'TGA'*SGA*"
    }

    It 'writes the row that the run gives alone' {
        $alone = Invoke-TwinkleGa MultiPeak -Variant TGA -Seed -1 -MaxGenerations 3 -Final
        $row = (Measure-GaVariant MultiPeak -Variant TGA -Seed -3 -Runs 3 -MaxGenerations 3 -PerRun)[2]
        Get-Text ($row | Select-Object -ExcludeProperty ElapsedSeconds) | Should -Be (Get-Text ($alone | Select-Object -ExcludeProperty ElapsedSeconds))
    }

    It 'takes names, problems and rows down one pipeline' {
        $expected = Get-Text $live
        Get-Text ('MultiPeak', (Get-GaProblem WeldedBeam) | Measure-GaVariant @study) | Should -Be $expected
        Get-Text ($rows | Measure-GaVariant) | Should -Be $expected
        Get-Text (Measure-GaVariant -InputObject $rows) | Should -Be $expected
        ('Sphere2' | Measure-GaVariant).Count | Should -Be 7
    }

    It 'gives the live summary from shuffled rows exported under <_>' -ForEach 'en-US', 'de-DE', 'sv-SE', 'ar-SA', 'fa-IR', 'he-IL', 'tr-TR' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $rows | Get-Random -Count $rows.Count -SetSeed 1 | Export-Csv TestDrive:/rows.csv
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
        }
        Get-Text (Import-Csv TestDrive:/rows.csv | Measure-GaVariant) | Should -Be (Get-Text $live)
    }

    It 'reads rows back from JSON and CLIXML' {
        $rows | Export-Clixml TestDrive:/rows.xml
        Get-Text (Import-Clixml TestDrive:/rows.xml | Measure-GaVariant) | Should -Be (Get-Text $live)
        Get-Text ($rows | ConvertTo-Json | ConvertFrom-Json | Measure-GaVariant) | Should -Be (Get-Text $live)
    }

    It 'puts merged variants in a fixed order' {
        $variants = (New-GaVariant TGA -Name b), 'Auto', (New-GaVariant TGA -Name A), 'TGAU', 'TGA'
        (Measure-GaVariant Sphere2 -Variant $variants -Runs 1 -PerRun | Measure-GaVariant).Variant | Should -Be TGA, TGAU, Auto, A, b
    }

    It 'counts a repeated run once, with one warning' {
        $merged = $rows + (Copy-Row $rows[0..2]) | Measure-GaVariant -WarningVariable warnings -WarningAction SilentlyContinue
        Get-Text $merged | Should -Be (Get-Text $live)
        $warnings | Should -HaveCount 1
        $warnings[0].Message | Should -BeLike '*SGA on MultiPeak with seed -3*'
    }

    It 'passes over earlier generations, and warns of a run that never ended' {
        $whole = Invoke-TwinkleGa Sine -Variant TGA -Seed 1 -MaxGenerations 3
        $cut = Invoke-TwinkleGa Sine -Variant TGA -Seed 2 | Select-Object -First 2
        ($whole + $cut | Measure-GaVariant -WarningVariable warnings -WarningAction SilentlyContinue).Runs | Should -Be 1
        $warnings.Message | Should -BeLike '*seed 2*'
        { $cut | Measure-GaVariant } | Should -Throw -ErrorId 'NoFinishedRun,*'
    }

    It 'refuses <Column> = <Value> in a second copy of a run' -ForEach @(
        @{ Column = 'BestValue'; Value = '1'; Id = 'ConflictingRuns'; Message = '*SGA on MultiPeak with seed -3*' }
        @{ Column = 'Goal'; Value = 'Maximize'; Id = 'ConflictingRuns'; Message = '*Maximize*' }
        @{ Column = 'BestValue'; Value = 'n/a'; Id = 'InvalidCell'; Message = "Row 2*BestValue = 'n/a'*" }
        @{ Column = 'Feasible'; Value = 'yes'; Id = 'InvalidCell'; Message = "*Feasible = 'yes'*'True'*" }
        @{ Column = 'StopReason'; Value = 'Targ'; Id = 'InvalidCell'; Message = "*'Target'*" }
    ) {
        $changed = Copy-Row $rows[0]
        $changed.$Column = $Value
        { $rows[0], $changed | Measure-GaVariant } | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
    }

    It 'names a missing column' {
        { $rows | Select-Object -ExcludeProperty Evaluations | Measure-GaVariant } | Should -Throw -ErrorId 'MissingColumn,*' -ExpectedMessage "*'Evaluations'*"
    }

    It 'refuses settings and problems beside rows' {
        { $rows | Measure-GaVariant -Runs 5 } | Should -Throw -ErrorId 'RowsWithSettings,*' -ExpectedMessage '-Runs*'
        { $rows + 'Sine' | Measure-GaVariant } | Should -Throw -ErrorId 'RowsWithSettings,*' -ExpectedMessage '*Sine*'
    }

    It 'shows the verdicts within 120 columns' {
        ($live | Out-String -Width 120) | Should -Match 'Verdict.*EvaluationsPerSuccess'
    }
}
