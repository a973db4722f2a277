Describe 'Get-GaProblem' {
    It 'lists the built-in problems' {
        (Get-GaProblem).Name | Should -Be MultiPeak, Sine, NonlinearQuadratic, WeldedBeam, WeldedBeamClassic, PressureVessel, Sphere, Rosenbrock, Rastrigin, Ackley
    }

    It 'takes wildcards' {
        (Get-GaProblem welded*).Name | Should -Be WeldedBeam, WeldedBeamClassic
    }

    It 'sizes a problem by parameter or by name' {
        (Get-GaProblem Sphere -Dimension 30).Name | Should -Be Sphere30
        (Get-GaProblem sphere30).Variables[0].Dimension | Should -Be 30
    }

    It 'refuses <Arguments.Name> <Arguments.Dimension>' -ForEach @(
        @{ Arguments = @{ Name = 'Beam' }; Id = 'UnknownProblem'; Message = "*'Beam'*WeldedBeam*" }
        @{ Arguments = @{ Name = 'Sine'; Dimension = 3 }; Id = 'DimensionIsFixed'; Message = '*Sine*Sphere*' }
        @{ Arguments = @{ Name = 'Sphere'; Dimension = 100001 }; Id = 'DimensionOutOfRange'; Message = '*100001*100,000*' }
        @{ Arguments = @{ Name = 'Rosenbrock1' }; Id = 'DimensionOutOfRange'; Message = '*at least 2*' }
    ) {
        { Get-GaProblem @Arguments } | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
    }
}
