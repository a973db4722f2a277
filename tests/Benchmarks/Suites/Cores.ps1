# One study on two threads against one, by the clock.
if ([Environment]::ProcessorCount -lt 2) {
    return 'Skipped: this machine has one core.'
}

$problem = New-Workload Rastrigin 30
function Measure-Study([int] $Threads) {
    $study = @{ Variant = 'TGA'; Runs = 60; Seed = 1; PopulationSize = 200; MaxGenerations = 200; ThrottleLimit = $Threads }
    (Measure-Command { Measure-GaVariant $problem @study }).TotalSeconds
}

# The first round warms up. The two take turns, so that a change in the machine's load falls on both.
$rounds = 0..5 | ForEach-Object { @{ One = Measure-Study 1; Two = Measure-Study 2 } } | Select-Object -Skip 1
$one, $two = (Get-Median $rounds.One), (Get-Median $rounds.Two)

Write-Table "60 runs of TGA on Rastrigin, n = 30, 200 x 200 ($($problem.Evaluator))" @(
    [pscustomobject]@{ Threads = 1; Seconds = '{0:F2}' -f $one }
    [pscustomobject]@{ Threads = 2; Seconds = '{0:F2}' -f $two }
)
Write-Target 'a study runs at least 1.7x faster on two cores' ('{0:F2}x' -f ($one / $two)) ($one / $two -ge 1.7)
