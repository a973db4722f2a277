Describe 'Replicates by hand' {
    BeforeEach {
        $at = @{ Journal = Join-Path $TestDrive "$([guid]::NewGuid()).jsonl"; WarningVariable = 'said'; WarningAction = 'SilentlyContinue' }
        $noisy = New-GaProblem -Noisy -Variable @{ Heat = 20, 80 }
        $row = @{ Heat = 30; Value = 8 }
    }

    It 'keep an equal score from another day' {
        foreach ($day in 'Monday', 'Tuesday') { $row + @{ Day = $day } | Submit-GaTrial $noisy @at }
        (Import-GaJournal $at.Journal).Day | Should -Be 'Monday', 'Tuesday'
        $said | Should -BeNullOrEmpty
    }

    It 'keep the equal row that a growing sheet has gained, and name what is passed over' {
        $row | Submit-GaTrial $noisy @at
        $row, $row | Submit-GaTrial $noisy @at
        Import-GaJournal $at.Journal | Should -HaveCount 2
        "$said" | Should -BeLike 'Passed over*1 row.*'
    }

    It 'hint at -Noisy where they differ' {
        $exact = New-GaProblem -Variable @{ Heat = 20, 80 }
        $row | Submit-GaTrial $exact @at
        $said | Should -BeNullOrEmpty
        @{ Heat = 30; Value = 5 } | Submit-GaTrial $exact @at
        "$said" | Should -BeLike '*Heat = 30 differ*-Noisy*'
    }

    It 'leave the single results on a front' {
        $plant = New-GaProblem -Noisy -Variable @{ Heat = 20, 80 } -Goal Time, Cost
        $turn = 0
        20, 40, 60, 60, 60, 60, 80 | ForEach-Object { @{ Heat = $_; Time = 100 - $_; Cost = $_ + 0.1 * $turn++ } } |
            Submit-GaTrial $plant @at
        (Import-GaJournal $at.Journal -Best).Heat | Sort-Object | Should -Be 20, 40, 60, 80
    }

    It 'give no importance without a warning where <Case>' -ForEach @(
        @{ Case = 'a choice never varied'; Kinds = @('x'); Tied = $false; Warning = '*Kind may matter more*' }
        @{ Case = 'two settings moved together'; Kinds = 'x', 'y'; Tied = $true; Warning = '*a and b changed together*' }
    ) {
        $problem = New-GaProblem -Variable ([ordered]@{ a = 0, 1; b = 0, 1; Kind = 'x', 'y' })
        $random = [Random]::new(1)
        1..30 | ForEach-Object {
            $a = $random.NextDouble()
            @{ a = $a; b = $Tied ? $a * $a : $random.NextDouble(); Kind = $Kinds[$_ % $Kinds.Count]; Value = 10 * $a }
        } | Submit-GaTrial $problem @at
        $null = Get-GaImportance $at.Journal -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike $Warning
    }
}
