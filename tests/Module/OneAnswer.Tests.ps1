BeforeAll {
    $random = [Random]::new(1)
    $square = @{ a = 0, 10; b = 0, 10 }

    function Get-Headline([Parameter(ValueFromPipeline)] $Row, [hashtable] $With = @{}) {
        $input | Export-GaReport TestDrive:/page.html @With
        [double] [regex]::Match((Get-Content TestDrive:/page.html -Raw), '(?:est value|closest point)</dt><dd>([^<]*)').Groups[1].Value
    }

    function Assert-OneAnswer($Row, $Journal) {
        $best = Import-GaJournal $Journal -Best
        $best.a, $best.b, $best.Value, $best.StandardError | Should -Be $Row.a, $Row.b, $Row.BestValue, $Row.StandardError
        [Math]::Abs((Import-GaJournal $Journal | Get-Headline) / $Row.BestValue - 1) | Should -BeLessThan 1e-8
    }
}

Describe 'A run, its journal and its report' {
    BeforeEach {
        $journal = Join-Path $TestDrive "$(New-Guid).jsonl"
        $at = @{ Journal = $journal; Final = $true }
    }

    It 'agree under noise after a run of <First> and one of <Second> with another seed' -ForEach @(
        @{ First = 15; Second = 15 }, @{ First = 600; Second = 10 }
    ) {
        $noisy = New-GaProblem { [Math]::Abs($a - 3) + [Math]::Abs($b - 3) + $random.NextDouble() } -Variable $square -Noisy
        $null = Invoke-TwinkleGa $noisy -Seed 1 -MaxEvaluations $First -InitialGuess @{ a = 1; b = 1 } @at
        $row = Invoke-TwinkleGa $noisy -Seed 2 -MaxEvaluations $Second @at
        Assert-OneAnswer $row $journal
        $row.StandardError | Should -BeGreaterThan 0

        $saved = Import-GaJournal $journal | ConvertTo-Csv | ConvertFrom-Csv | Get-Headline -With @{ Problem = $noisy }
        [Math]::Abs($saved / $row.BestValue - 1) | Should -BeLessThan 1e-8
    }

    It 'agree once a precondition forbids the old answer, and again once it is gone' {
        $score = { 1 + $a + $b }
        $free = New-GaProblem $score -Variable $square -Maximize
        $first = Invoke-TwinkleGa $free -Seed 1 -MaxEvaluations 15 @at
        $row = New-GaProblem $score -Variable $square -Maximize -Precondition { $a -le 4 } | Invoke-TwinkleGa -MaxEvaluations 20 @at
        $row.a | Should -BeLessThan 4.001
        Assert-OneAnswer $row $journal

        $row = Invoke-TwinkleGa $free -MaxEvaluations 20 @at
        $row.BestValue | Should -Be $first.BestValue
        Assert-OneAnswer $row $journal
    }

    It 'agree on the first of equal points, whichever ended first' {
        $flat = New-GaProblem { 1 + [Math]::Floor($a / 5) + 0 * $b } -Variable $square
        $row = Invoke-TwinkleGa $flat -Seed 1 -MaxEvaluations 20 @at
        $header, $lines = Get-Content $journal
        @($header) + $lines[-1..-$lines.Count] | Set-Content $journal
        Assert-OneAnswer $row $journal
    }

    It 'agree on the closest point, which does not depend on units' {
        $rows = foreach ($unit in 1024, (1 / 1024)) {
            $at.Journal = Join-Path $TestDrive "$unit.jsonl"
            $clash = New-GaProblem { 1 + $b } -Variable $square -Constraint { $unit * $a -le $unit * 3 }, { $a -ge 7 }
            $row = Invoke-TwinkleGa $clash -Seed 1 -MaxEvaluations 500 @at -WarningAction Ignore
            (Import-GaJournal $at.Journal -Best).a | Should -Be $row.a
            $row
        }
        [Math]::Abs($rows[0].a - $rows[1].a) | Should -BeLessThan 0.1
    }

    It 'give a journal''s rows ToHashtable()' {
        $row = New-GaProblem { $a + $b } -Variable $square | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 5 @at
        (Import-GaJournal $journal -Best).ToHashtable().b | Should -Be $row.b
        (Import-GaJournal $journal)[0].ToHashtable().Keys | Sort-Object | Should -Be a, b
    }
}

Describe 'A run that never becomes feasible' {
    It 'ends as Stall, and counts the broken comparisons of each constraint' {
        $limits = { $x -ge 2 }, { $x[0] -le 5 }, { $x[1] -ge 4 }
        $problem = New-GaProblem { $x[0] } -Dimension 3 -LowerBound 0 -UpperBound 1 -Constraint $limits
        $row = Invoke-TwinkleGa $problem -Seed 1 -Final -WarningVariable said -WarningAction SilentlyContinue
        $row.StopReason, $row.Violation | Should -Be Stall, 3
        "$said" | Should -BeLike "*'`$x -ge 2' by 1 (3 of its 3 comparisons) for *, and '`$x``[1``] -ge 4' by 3.*"
    }
}
