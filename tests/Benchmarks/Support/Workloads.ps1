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

# Least and the aims are times pagmo's speed.
$SpeedWorkloads = @(
    @{ Function = 'Sphere'; Dimension = 10; Population = 100; Generations = 100; Least = 3; Aim = '10x'; ColdAim = 6 }
    @{ Function = 'Rastrigin'; Dimension = 30; Population = 200; Generations = 100; Least = 1.5; Aim = '90 % of the bare function' }
    @{ Function = 'Sphere'; Dimension = 1000; Population = 200; Generations = 20; Least = 3; Aim = '8x' }
)

function New-Workload([string] $Function, [int] $Dimension, [switch] $NoCompile) {
    New-GaProblem $Objectives[$Function] -Dimension $Dimension -LowerBound -5.12 -UpperBound 5.12 -NoCompile:$NoCompile
}

# Evaluations per CPU second of whole runs of TGA, the cmdlet's own work included.
# Each draws a new seed, or the processor would learn a short run's branches.
function Measure-RunRate([object] $Problem, [int] $Population, [int] $Generations) {
    Measure-Rate { (Invoke-TwinkleGa $Problem -Variant TGA -PopulationSize $Population -MaxGenerations $Generations -Final).Evaluations }
}

# The same over the first seconds of a new shell, counted from the first run. The shell's own compiling, on any thread, counts too.
function Measure-ColdRate([string] $Function, [int] $Dimension, [int] $Population, [int] $Generations, [double] $Seconds = 5) {
    [double] (Invoke-NewShell ([scriptblock]::Create(@"
        Import-Module `$Manifest
        `$problem = New-GaProblem { $($Objectives[$Function]) } -Dimension $Dimension -LowerBound -5.12 -UpperBound 5.12
        `$shell = [Diagnostics.Process]::GetCurrentProcess()
        `$started = `$shell.TotalProcessorTime.TotalSeconds
        `$evaluations = 0
        do {
            foreach (`$run in 1..20) {
                `$row = Invoke-TwinkleGa `$problem -Variant TGA -PopulationSize $Population -MaxGenerations $Generations -Final
                `$evaluations += `$row.Evaluations
            }
            `$shell.Refresh()
            `$spent = `$shell.TotalProcessorTime.TotalSeconds - `$started
        } while (`$spent -lt $Seconds)
        [long] (`$evaluations / `$spent)
"@)))
}

function Import-BareLoop {
    Add-Type -LiteralPath (Get-PeerFile 'BareLoop.cs') -CompilerOptions '-optimize+'
}
