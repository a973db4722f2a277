BeforeAll {
    $pair = (New-GaVariable a 0 4 -Integer), (New-GaVariable b 0 4 -Integer)
    $grid = New-GaProblem { if ($a + $b -gt 4) { throw 'illegal' }; $a * $b } -Maximize -Variable $pair -Precondition { $a + $b -le 4 }
}

Describe '-Precondition' {
    It 'keeps <_> from forbidden points, which cost nothing' -ForEach Auto, TGA {
        $row = Invoke-TwinkleGa $grid -Variant $_ -Seed 1 -Final
        $row.BestValue, $row.Evaluations, $row.Failures, $row.StopReason | Should -Be 4, 15, 0, Exhausted
    }

    It 'meets an equality of real numbers with <Variant> in <Budget> evaluations' -ForEach @(
        @{ Variant = 'Auto'; Budget = 60 }, @{ Variant = 'Auto'; Budget = 2000 }, @{ Variant = 'TGA'; Budget = 4000 }
    ) {
        $mixture = New-GaProblem -Variable @{ a = 0, 1; b = 0, 1; c = 0, 1 } -Precondition { $a + $b + $c -eq 1 } -Objective {
            if ([Math]::Abs($a + $b + $c - 1) -gt 2e-6) { throw 'not a mixture' }
            $a * $a + 2 * $b * $b + 4 * $c * $c
        }
        $row = Invoke-TwinkleGa $mixture -Variant $Variant -Seed 1 -MaxEvaluations $Budget -Final
        $row.Evaluations | Should -Be $Budget
        $row.BestValue | Should -BeLessThan (4 / 7 + 0.005)
    }

    It 'finds an allowed region that chance would miss' {
        $digits = New-GaVariable d 0 9 -Integer -Dimension 12
        $rare = New-GaProblem { $d[0] } -Variable $digits -Precondition { $sum = 0; foreach ($v in $d) { $sum += $v }; $sum -ge 104 }
        $row = Invoke-TwinkleGa $rare -Seed 1 -Final
        ($row.d | Measure-Object -Sum).Sum | Should -BeGreaterOrEqual 104
        $row.BestValue | Should -Be 5
    }

    It 'names the precondition that no point meets' {
        $none = New-GaProblem { $a } -Variable $pair -Precondition { $a -ge 0 }, { $a + $b -ge 9 }
        { Invoke-TwinkleGa $none } | Should -Throw '*''$a + $b -ge 9''*' -ErrorId 'NoAllowedPoint,*'
    }

    It 'refuses a guess that breaks one, and a read of $_' {
        { Invoke-TwinkleGa $grid -InitialGuess @{ a = 4; b = 4 } } | Should -Throw -ErrorId 'ForbiddenGuess,*'
        { New-GaProblem { $a } -Variable $pair -Precondition { $_.Value -le 1 } } | Should -Throw -ErrorId 'InvalidPrecondition,*'
    }

    It 'keeps Evaluate from the objective too' {
        $grid.Evaluate(@{ a = 4; b = 4 }).Feasible | Should -BeFalse
    }

    It 'gives the same rows on threads, and in a study on threads' {
        $slow = New-GaProblem { $a * $b } -Maximize -Variable @{ a = 0, 4; b = 0, 4 } -Precondition { $a + $b -le 4 } -NoCompile
        $runs = foreach ($workers in 1, 3) { (Invoke-TwinkleGa $slow -Seed 1 -MaxEvaluations 30 -ThrottleLimit $workers -Final).BestValue }
        $study = Measure-GaVariant $slow -Variant Auto -Runs 2 -Seed 1 -MaxEvaluations 30 -ThrottleLimit 2 -PerRun
        $runs[1], $study[0].BestValue | Should -Be $runs[0], $runs[0]
    }

    It 'can be added to the problem of a journal, whose forbidden points then never become the answer' {
        $path = Join-Path $TestDrive added.jsonl
        $null = New-GaProblem { $a * $b } -Maximize -Variable $pair | Invoke-TwinkleGa -Seed 1 -Journal $path
        $limited = New-GaProblem { $a * $b } -Maximize -Variable $pair -Precondition { $a + $b -le 4 }
        (Invoke-TwinkleGa $limited -Journal $path -Final).BestValue | Should -Be 4
    }
}
