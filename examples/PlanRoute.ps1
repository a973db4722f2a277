<#
.SYNOPSIS
Finds the shortest round trip from a depot through the stops in a CSV file.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

# Import-Csv gives text, so the kilometres from the depot are made numbers once, here.
$stops = Import-Csv (Join-Path $PSScriptRoot 'stops.csv') |
    ForEach-Object { [pscustomobject]@{ Name = $_.Name; East = [double] $_.East; North = [double] $_.North } }

$kilometres = {
    $east = $north = $total = 0.0
    foreach ($stop in $Route) {
        $total += [Math]::Sqrt([Math]::Pow($stop.East - $east, 2) + [Math]::Pow($stop.North - $north, 2))
        $east = $stop.East
        $north = $stop.North
    }
    $total + [Math]::Sqrt($east * $east + $north * $north)
}

$best = New-GaProblem $kilometres -Name Deliveries -Variable (New-GaVariable Route -Permutation $stops) |
    Invoke-TwinkleGa -Seed 1 -MaxEvaluations 5000 -Final

'{0:F1} km: {1}' -f $best.BestValue, ($best.Route.Name -join ' > ')
