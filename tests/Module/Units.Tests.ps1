BeforeAll {
    function New-Fit([scriptblock] $Model, $Variable, [double[]] $Xs, [scriptblock] $Truth) {
        $rows = foreach ($x in $Xs) { @{ x = $x; y = [double] (& $Truth) } }
        New-GaProblem -Model $Model -Variable $Variable -Data $rows -Response y
    }

    function Get-Warning($Problem, $Variant = 'Auto') {
        $null = Invoke-TwinkleGa $Problem -Variant $Variant -Seed 1 -Final -WarningVariable said -WarningAction SilentlyContinue
        "$said"
    }

    function New-Growth($Variable) {
        New-Fit { $top * (1 - [Math]::Exp(-$rate * $x)) } $Variable (1..8) { 12 * (1 - [Math]::Exp(-0.4 * $x)) }
    }
}

Describe 'A fit' {
    It 'finds a dip in units of <XUnit> and <YUnit>, from names and from loose ranges' -ForEach @(
        @{ XUnit = 1e-12; YUnit = 1e12 }, @{ XUnit = 1; YUnit = 1 }, @{ XUnit = 1e9; YUnit = 1e-12 }
    ) {
        $xs = (500..540).ForEach{ $_ * $XUnit }
        $ranges = @{ level = 0, (1e6 * $YUnit); depth = 0, (1e6 * $YUnit); centre = 0, (1e6 * $XUnit); width = 0, (1e6 * $XUnit) }
        foreach ($variables in $ranges, [string[]] ($ranges.Keys | Sort-Object)) {
            $fit = New-Fit { $level - $depth / (1 + [Math]::Pow(($x - $centre) / $width, 2)) } $variables $xs {
                $YUnit * (7 - 2 / (1 + [Math]::Pow(($x / $XUnit - 531.2) / 1.5, 2)))
            }
            $row = Invoke-TwinkleGa $fit -Seed 1 -Final
            [Math]::Abs($row.centre / $XUnit - 531.2) | Should -BeLessThan 1e-5
        }
    }

    It 'keeps the digits of nearly collinear parameters' {
        $line = New-Fit { $a + $b * $x } 'a', 'b' (0..4).ForEach{ 1.7e9 + $_ } { 2 * ($x - 1.7e9) }
        [Math]::Abs((Invoke-TwinkleGa $line -Seed 1 -Final).b - 2) | Should -BeLessThan 1e-5
    }

    It 'gives or names the plain frequency among its aliases' {
        $wave = New-Fit { $a * [Math]::Cos($w * $x) } 'a', 'w' (0..40) { 2 * [Math]::Cos(0.9 * $x) }
        foreach ($seed in 1..4) {
            $row = Invoke-TwinkleGa $wave -Seed $seed -Final -WarningVariable said -WarningAction SilentlyContinue
            "w = $($row.w) $said" | Should -Match 'w = -?0\.(9|8999)'
        }
    }
}

Describe 'A name alone' {
    It 'is any real number, also beside a range' {
        $row = New-GaProblem { ($a + 4e5) * ($a + 4e5) + ($b - 3) * ($b - 3) } -Variable a, @{ b = 0, 5 } | Invoke-TwinkleGa -Seed 1 -Final
        [Math]::Abs($row.a + 4e5) + [Math]::Abs($row.b - 3) | Should -BeLessThan 1e-3
    }

    It 'works with the variant <_>' -ForEach 'Auto', 'TGA' {
        (Invoke-TwinkleGa (New-Growth top, rate) -Variant $_ -Seed 1 -Final).RSquared | Should -BeGreaterThan 0.99
    }

    It 'resumes from a journal, and has a report' {
        $fit = New-Growth top, rate
        $journal = Join-Path $TestDrive 'growth.jsonl'
        $first = Invoke-TwinkleGa $fit -Seed 1 -MaxEvaluations 300 -Journal $journal -Final
        $again = Invoke-TwinkleGa $fit -Seed 1 -MaxEvaluations 300 -Journal $journal -Final
        $again.rate | Should -Be $first.rate
        @(Import-GaJournal $journal).Count | Should -Be 300
        $again | Export-GaReport (Join-Path $TestDrive 'growth.html')
        Get-Content (Join-Path $TestDrive 'growth.html') -Raw | Should -Match 'rate'
    }

    It 'is not a range that was written as text' {
        { New-GaProblem { 0 } -Variable 'r = 1, 10' } | Should -Throw -ErrorId 'InvalidVariable*'
    }
}

Describe 'A warning' {
    It 'names a variable that a fit of <_> leaves on its bound' -ForEach 'Auto', 'TGA' {
        Get-Warning (New-Growth @{ top = 0, 10; rate = 0, 5 }) $_ | Should -Match 'top is at its upper bound 10'
    }

    It 'says that a fit explains nothing' {
        Get-Warning (New-Fit { $a + $b * $x } 'a', 'b' (-3..3) { $x * $x }) | Should -Match 'explains nothing'
    }

    It 'says that nothing had any effect' {
        Get-Warning (New-GaProblem { 0 * $a } -Variable @{ a = 1, 2 }) | Should -Match 'No variable had any effect'
    }

    It 'names a variable that ran off' {
        Get-Warning (New-GaProblem { $a } -Variable a) | Should -Match 'ran off: a = -1E\+100'
    }

    It 'names a constraint that the tolerance swallows, in a range up to <_>' -ForEach 1e-6, 1 {
        Get-Warning (New-GaProblem { $c } -Variable @{ c = 0, $_ } -Constraint { $c - 4.7e-9 -ge 0 }) | Should -Match 'ConstraintTolerance'
    }

    It 'is absent where all is well' {
        Get-Warning (New-Growth top, rate) | Should -BeNullOrEmpty
        Get-Warning (New-GaProblem { $c } -Variable @{ c = -1, 1 } -Constraint { $c -ge 0 }) | Should -BeNullOrEmpty
    }
}
