<#
.SYNOPSIS
Finds the cheapest welded beam that carries its load, and shows how close it comes to each limit.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

$beam = Get-GaProblem WeldedBeam
$rows = $beam | Invoke-TwinkleGa -Seed 1
$best = $rows[-1]

# The generations that cut the cost by a tenth of a percent or more, and the last.
$shown = [double]::PositiveInfinity
$steps = foreach ($row in $rows) {
    if ($row.StopReason -or ($row.Feasible -and $row.BestValue -lt 0.999 * $shown)) {
        $shown = $row.BestValue
        $row
    }
}

$steps | Format-Table
$beam.Evaluate($best).Constraints | Format-Table
'Cost {0:F6} after {1} evaluations; the best known is {2:F6}.' -f $best.BestValue, $best.Evaluations, $beam.KnownOptimum
