Describe 'Constraints, with NoCompile <_>' -ForEach $true, $false {
    BeforeAll {
        $common = @{ Variable = @{ a = 0, 10; mode = 'fast', 'safe' }, (New-GaVariable v 0 10 -Dimension 3); NoCompile = $_ }
        $point = @{ a = 4; mode = 'safe'; v = 1, 5, 8 }
    }

    It 'measure <Constraint> as <Violation>' -ForEach @(
        @{ Constraint = { $a -le 3 }; Violation = 1; Feasible = $false }
        @{ Constraint = { $a * 2 -ge 10.5 }; Violation = 2.5; Feasible = $false }
        @{ Constraint = { $a -eq 7 }; Violation = 3; Feasible = $false }
        @{ Constraint = { $a -le 4 }; Violation = 0; Feasible = $true }
        @{ Constraint = { $a -lt 4 }; Violation = 1; Feasible = $false }
        @{ Constraint = { $a -le 4 - 1 / 1048576 }; Violation = 1 / 1048576; Feasible = $true }
        @{ Constraint = { $a -lt 4 - 1 / 1048576 }; Violation = 1 / 1048576; Feasible = $false }
        @{ Constraint = { ($a -ge 6) -and $a -ge 9 }; Violation = 5; Feasible = $false }
        @{ Constraint = { $limit = 2; return $v -le $limit }; Violation = 6; Feasible = $false }
        @{ Constraint = { $v -ge (1, 7, 8) }; Violation = 2; Feasible = $false }
        @{ Constraint = { $mode -eq 'SAFE' }; Violation = 0; Feasible = $true }
        @{ Constraint = { $mode -ceq 'SAFE' }; Violation = 1; Feasible = $false }
        @{ Constraint = { $a -le 1 -or $a -ge 9 }; Violation = 1; Feasible = $false }
        @{ Constraint = { if ($a -gt 3) { return $true }; $a -le 0 }; Violation = 0; Feasible = $true }
    ) {
        $result = (New-GaProblem { $a } -Constraint $Constraint @common).Evaluate($point)
        $result.Violation, $result.Feasible | Should -Be $Violation, $Feasible
    }

    It 'show their text and both sides' {
        $result = (New-GaProblem { $a } -Constraint { $a * $a -le 3 } @common).Evaluate($point).Constraints[0]
        $result.Text, $result.Left, $result.Right, $result.Met | Should -Be '$a * $a -le 3', 16, 3, $false
    }

    It 'fail the evaluation on a NaN side' {
        [double]::IsNaN((New-GaProblem { $a } -Constraint { [Math]::Sqrt(-$a) -le 3 } @common).Evaluate($point).Value) | Should -BeTrue
    }

    It 'refuse <Constraint>' -ForEach @(
        @{ Constraint = { $a - 3 }; Message = '*Add -ge 0 or -le 0.' }
        @{ Constraint = { [Math]::Abs($a) }; Message = '*Add -ge 0 or -le 0.' }
        @{ Constraint = { 'checking'; $a -le 3 }; Message = "*'checking'*" }
        @{ Constraint = { $v -le (1, 2) }; Message = '*3 values with 2*' }
        @{ Constraint = { $_.Missing -le 3 }; Message = '*$_.Missing to be $null*' }
    ) {
        { New-GaProblem { $a } -Constraint $Constraint @common | Invoke-TwinkleGa -Final } | Should -Throw -ExpectedMessage $Message
    }

    It 'are named in a warning when no point meets them' {
        $row = New-GaProblem { $a } -Constraint { $a -ge 0 }, { $a -ge 12 } @common |
            Invoke-TwinkleGa -MaxEvaluations 2000 -Seed 1 -Final -WarningVariable warnings -WarningAction SilentlyContinue
        $row.Feasible, $row.Violation, $row.BestValue | Should -Be $false, 2, 10
        "$warnings" | Should -BeLike '*''$a -ge 12'' by 2*'
    }
}
