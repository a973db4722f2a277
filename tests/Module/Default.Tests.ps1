Describe 'A problem with defaults' {
    BeforeAll {
        function New-Service([int] $Pool = 8) {
            $settings = (New-GaVariable Pool 1 16 -Integer -Default $Pool), (New-GaVariable Cache -Choice off, on, warm -Default warm)
            New-GaProblem { [Math]::Max(12 - $Pool, 0) } -Variable $settings
        }
    }

    It 'starts at the baseline, and has one answer that changes only what matters' {
        $journal = "$TestDrive/defaults.jsonl"
        $row = Invoke-TwinkleGa (New-Service) -Seed 1 -MaxEvaluations 30 -Journal $journal -Final
        $trials = Import-GaJournal $journal
        "$($trials[0].Pool) $($trials[0].Cache)" | Should -Be '8 warm'
        foreach ($answer in $row, (Import-GaJournal $journal -Best)) {
            "$($answer.Pool) $($answer.Cache) $($answer.BaselineValue) $($answer.Changes)" | Should -Be "$($row.Pool) warm 4 1"
        }

        $trials | Export-GaReport "$TestDrive/defaults.html"
        Get-Content "$TestDrive/defaults.html" -Raw | Should -Match 'Gain over the baseline'
    }

    It 'goes on with a journal under other defaults, which its answer then follows' {
        $journal = "$TestDrive/moved.jsonl"
        $null = Invoke-TwinkleGa (New-Service) -Seed 1 -MaxEvaluations 10 -Journal $journal
        $row = Invoke-TwinkleGa (New-Service 15) -Seed 1 -MaxEvaluations 10 -Journal $journal -Final
        $row, (Import-GaJournal $journal -Best) | ForEach-Object { "$($_.Pool) $($_.BaselineValue) $($_.Changes)" } |
            Should -Be '15 0 0', '15 0 0'
    }

    It 'refuses a default that <Case>' -ForEach @(
        @{ Case = 'is out of range'; Id = 'PointOutOfRange'; Value = 17 }
        @{ Case = 'breaks a precondition'; Id = 'ForbiddenBaseline'; Value = 2 }
    ) {
        { New-GaProblem { $n } -Variable (New-GaVariable n 1 16 -Default $Value) -Precondition { $n -gt 3 } | Invoke-TwinkleGa -Final } |
            Should -Throw -ErrorId "$Id,*"
    }

    It 'prefers fewer changes on a front too' {
        $settings = (New-GaVariable Size 1 3 -Integer -Default 1), (New-GaVariable Colour -Choice red, green, blue -Default green)
        $front = New-GaProblem { @{ Cost = $Size; Wait = 6 / $Size } } -Goal Cost, Wait -Variable $settings |
            Invoke-TwinkleGa -Seed 1 -MaxEvaluations 20 -Final | Sort-Object Size
        $front.Changes | Should -Be 0, 1, 1
    }
}
