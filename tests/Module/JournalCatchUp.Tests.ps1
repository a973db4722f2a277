Describe 'A resume whose search asks for other points than the journal holds' {
    BeforeAll {
        $calls = [Collections.Generic.List[string]]::new()
        $problem = New-GaProblem { $calls.Add("$a $b"); [Math]::Abs($a - 1) + [Math]::Abs($b + 2) } -Variable @{ a = -5, 5; b = -5, 5 }

        # The points of seed 2 under the name of seed 1, as if another release had asked for them.
        function New-ForeignJournal($Variant) {
            $path = Join-Path $TestDrive "$(New-Guid).jsonl"
            $null = Invoke-TwinkleGa $problem -Variant $Variant -Seed 2 -MaxEvaluations 100 -Journal $path
            (Get-Content $path).Replace('"Seed":2,', '"Seed":1,') | Set-Content $path
            $calls.Clear()
            $path
        }
    }

    It 'counts all of them toward the budget of <_>' -ForEach Auto, TGA {
        $path = New-ForeignJournal $_
        $best = (Import-GaJournal $path | Measure-Object Value -Minimum).Minimum
        $same = Invoke-TwinkleGa $problem -Variant $_ -MaxEvaluations 100 -Journal $path -Final
        $calls.Count, $same.Evaluations, $same.BestValue | Should -Be 0, 100, $best

        (Invoke-TwinkleGa $problem -Variant $_ -MaxEvaluations 130 -Journal $path -Final).Evaluations | Should -Be 130
        $calls.Count | Should -Be 30
        (Import-GaJournal $path).Evaluation | Should -Be (1..130)
    }

    It 'gives the rows of <_> again when it is resumed once more' -ForEach Auto, TGA {
        $variant = $_
        $whole, $broken = (New-ForeignJournal $variant), (New-ForeignJournal $variant)
        $null = Invoke-TwinkleGa $problem -Variant $variant -MaxEvaluations 140 -Journal $broken
        $first, $second = foreach ($path in $whole, $broken) {
            Invoke-TwinkleGa $problem -Variant $variant -MaxEvaluations 190 -Journal $path |
                Select-Object * -ExcludeProperty ElapsedSeconds | ConvertTo-Csv | Out-String
        }
        $second | Should -BeExactly $first
    }

    It 'leaves a smaller budget to its own points' {
        $path = New-ForeignJournal TGA
        (Invoke-TwinkleGa $problem -Variant TGA -MaxEvaluations 10 -Journal $path -Final).Evaluations | Should -Be 10
        $calls.Count | Should -Be 10
    }
}
