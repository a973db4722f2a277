# The objectives that the timing suites share, written as a person would type them.
$Objectives = @{
    Sphere    = {
        param($x)
        $sum = 0.0
        foreach ($v in $x) { $sum += $v * $v }
        $sum
    }
    Rastrigin = {
        param($x)
        $sum = 0.0
        foreach ($v in $x) { $sum += $v * $v - 10 * [Math]::Cos(2 * [Math]::PI * $v) + 10 }
        $sum
    }
}

function New-Workload([string] $Function, [int] $Dimension, [switch] $NoCompile) {
    New-GaProblem $Objectives[$Function] -Dimension $Dimension -LowerBound -5.12 -UpperBound 5.12 -NoCompile:$NoCompile
}

# Evaluations per CPU second of whole runs of TGA, the cmdlet's own work included.
# Each draws a new seed, or the processor would learn a short run's branches.
function Measure-RunRate([object] $Problem, [int] $Population, [int] $Generations) {
    Measure-Rate { (Invoke-TwinkleGa $Problem -Variant TGA -PopulationSize $Population -MaxGenerations $Generations -Final).Evaluations }
}

function Import-BareLoop {
    Add-Type -LiteralPath (Get-PeerFile 'BareLoop.cs') -CompilerOptions '-optimize+'
}
