Describe 'Get-GaProblem' {
    It 'lists the built-in problems' {
        (Get-GaProblem).Name | Should -Be MultiPeak, Sine, NonlinearQuadratic, WeldedBeam, WeldedBeamClassic, PressureVessel, Sphere, Rosenbrock, Rastrigin, Ackley
    }
}
