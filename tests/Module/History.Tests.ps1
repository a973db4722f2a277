BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
}

Describe 'A search and its history' {
    BeforeEach {
        $at = @{ Journal = New-ScratchPath .jsonl }
    }

    It 'fills a first sheet of whole percentages, with a planned total of <_>' -ForEach 100, 5000 {
        $blend = New-GaProblem -Variable ('a', 'b', 'c', 'd', 'e').ForEach{ New-GaVariable $_ 0 100 -Integer } -Precondition {
            $a + $b + $c + $d + $e -eq 100
        }
        $trials = Request-GaTrial $blend @at -Count 20 -Seed 1 -MaxEvaluations $_
        @($trials | Group-Object a, b, c, d, e).Count | Should -Be 20
        $trials.ForEach{ $_.a + $_.b + $_.c + $_.d + $_.e } | Should -Be (@(100) * 20)
    }

    It 'tries the step nearest to the best old result, which itself is no answer' {
        $grid = New-GaProblem -Variable (New-GaVariable Heat 20 80 -Step 10)
        @{ Heat = 33; Value = 4 }, @{ Heat = 68; Value = 1 } | Submit-GaTrial $grid @at -WarningAction SilentlyContinue
        (Request-GaTrial $grid @at -Seed 1).Heat | Should -Be 70
        Submit-GaTrial $grid @at -Evaluation 3 -Value 2
        (Import-GaJournal $at.Journal -Best).Heat | Should -Be 70
    }

    It 'goes on from the order that another seed found' {
        $sorting = New-GaProblem -Variable (New-GaVariable o -Permutation (0..39)) {
            $sum = 0
            for ($i = 0; $i -lt 40; $i++) { $sum += [Math]::Abs($o[$i] - $i) }
            $sum
        }
        $first = Invoke-TwinkleGa $sorting @at -Seed 1 -MaxEvaluations 600 -Final
        $null = Invoke-TwinkleGa $sorting @at -Seed 2 -MaxEvaluations 400 -Final
        (Import-GaJournal $at.Journal | Select-Object -Skip 600 | Measure-Object Value -Minimum).Minimum |
            Should -BeLessThan $first.BestValue
    }
}
