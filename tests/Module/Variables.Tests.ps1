Describe 'Variables' {
    It 'reach the block in their natural types' {
        $tool = [version] '1.2'
        $variables = @(
            New-GaVariable real 0 1
            New-GaVariable whole 0 5 -Integer
            New-GaVariable big 0 1e12 -Integer
            New-GaVariable pick -Choice $tool
            New-GaVariable list 0 5 -Integer -Dimension 2
        )
        $row = New-GaProblem { @{ Value = 0; Types = "$(($real, $whole, $big, $pick, $list).ForEach({ $_.GetType().Name }))" } } -Variable $variables |
            Invoke-TwinkleGa -MaxEvaluations 1
        $row.Types | Should -Be 'Double Int32 Int64 Version Int32[]'
        [object]::ReferenceEquals($row.pick, $tool) | Should -BeTrue
    }

    It 'are sorted from a hashtable and kept in order from an ordered one' {
        (New-GaProblem { 0 } -Variable @{ b = 0, 1; C = 'x', 'y'; a = $true, $false }).Variables.Name | Should -Be a, b, C
        (New-GaProblem { 0 } -Variable ([ordered]@{ b = 0, 1; a = 0, 1 })).Variables.Name | Should -Be b, a
    }

    It 'may stand in a dictionary under their own name' {
        (New-GaProblem { 0 } -Variable @{ n = New-GaVariable n 1 9 -Integer; a = 0, 1 }).Variables.Integer | Should -Be $false, $true
        { New-GaProblem { 0 } -Variable @{ m = New-GaVariable n 1 9 } } | Should -Throw "*key 'm'*named 'n'*"
    }

    It 'take a bound for each element of a vector' {
        $row = New-GaProblem { $x[0] + $x[1] } -LowerBound 1, 2 -UpperBound 5 | Invoke-TwinkleGa -Variant TGA -Seed 1 -Final
        $row.x | Should -Be 1, 2
    }

    It 'may have any name that a script can spell' {
        (New-GaProblem { ${flow `} rate} + $Count } -Variable @{ 'flow } rate' = 1, 1; Count = 2, 2 } | Invoke-TwinkleGa -MaxEvaluations 1).BestValue | Should -Be 3
    }

    It 'refuses <Command>' -ForEach @(
        @{ Command = { New-GaVariable a 2 1 }; Id = 'BoundsReversed'; Message = "*'a'*2*1*" }
        @{ Command = { New-GaVariable a 0 ([double]::PositiveInfinity) }; Id = 'BoundsNotFinite'; Message = '*Infinity*' }
        @{ Command = { New-GaVariable a ([double]::NaN) 1 }; Id = 'BoundsNotFinite'; Message = '*NaN*' }
        @{ Command = { New-GaVariable a 0.5 3 -Integer }; Id = 'BoundsNotWhole'; Message = '*0.5*' }
        @{ Command = { New-GaVariable a 0 3 -LogScale }; Id = 'BoundsNotPositive'; Message = '*above 0*' }
        @{ Command = { New-GaVariable a 0 3 -Step 0 }; Id = 'InvalidStep'; Message = '*-Step 0*' }
        @{ Command = { New-GaVariable a 0 3 -Step 0.5 -Integer }; Id = 'InvalidStep'; Message = '*whole*' }
        @{ Command = { New-GaVariable a 1 3 -Step 1 -LogScale }; Id = 'StepWithLogScale'; Message = '*-Choice*' }
        @{ Command = { New-GaVariable a 0 3 -Dimension 0 }; Id = 'DimensionOutOfRange'; Message = '*from 1*' }
        @{ Command = { New-GaVariable a -Choice x, x }; Id = 'DuplicateChoice'; Message = "*'x'*" }
        @{ Command = { New-GaVariable a -Choice @() }; Id = 'EmptyChoice'; Message = '*at least one*' }
        @{ Command = { New-GaVariable host 0 1 }; Id = 'ReservedName'; Message = '*automatic*' }
        @{ Command = { New-GaProblem { 0 } -Variable @{ seed = 0, 1 } }; Id = 'ReservedName'; Message = '*column*' }
        @{ Command = { New-GaProblem { 0 } -Variable @{ a = 1, 2, 4 } }; Id = 'InvalidVariable'; Message = '*(1, 2, 4)*New-GaVariable*' }
        @{ Command = { New-GaProblem { 0 } -Variable @{ a = 0, 1 }, @{ A = 0, 1 } }; Id = 'DuplicateVariable'; Message = "*'a'*" }
        @{ Command = { New-GaProblem { 0 } -Variable @{} }; Id = 'DimensionOutOfRange'; Message = '*is 0*' }
        @{ Command = { New-GaProblem { 0 } -Dimension 3 }; Id = 'MissingBounds'; Message = '*-LowerBound*' }
        @{ Command = { New-GaProblem { 0 } -LowerBound 0, 0 -UpperBound 1, 1, 1 }; Id = 'BoundsLengthMismatch'; Message = '*2*3*' }
        @{ Command = { New-GaProblem { 0 } -Dimension 100001 -LowerBound 0 -UpperBound 1 }; Id = 'DimensionOutOfRange'; Message = '*100,000*' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
    }
}
