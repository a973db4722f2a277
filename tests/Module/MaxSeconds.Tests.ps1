BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
}

Describe 'Auto under -MaxSeconds' {
    It 'resumes with the same rows, though a journal answers in no time' {
        $problem = New-GaProblem { $a * $a + [Math]::Sin(5 * $b) } -Variable @{ a = -3, 4; b = -3, 4 }
        $run = @{ Seed = 1; MaxSeconds = 600; MaxEvaluations = 400; Journal = Join-Path $TestDrive 'timed.jsonl' }
        $first, $second = 1, 2 | ForEach-Object {
            (Invoke-TwinkleGa $problem @run | ForEach-Object { $_.Evaluations, $_.BestValue }) -join ' '
        }
        $second | Should -BeExactly $first
        @(Import-GaJournal $run.Journal).Count | Should -Be 400
    }

    It 'gives a slow objective the points of a small budget' {
        $problem = New-GaProblem { [Threading.Thread]::Sleep(20); $a * $a + [Math]::Sin(5 * $b) } -Variable @{ a = -3, 4; b = -3, 4 }
        $timed = Invoke-TwinkleGa $problem -Seed 1 -MaxSeconds 600 -MaxGenerations 4 -Final
        $small = Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations $timed.Evaluations -Final
        $timed.a, $timed.b | Should -Be $small.a, $small.b
    }
}
