<#
.SYNOPSIS
Shares the stops of a CSV file between two vans, in the shortest round trips from a depot. Writes routes.csv.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

$round = New-GaVariable Van -Permutation (Import-Csv "$PSScriptRoot/stops.csv") -Into red, blue
$kilometres = {
    $total = $east = $north = 0.0
    foreach ($stops in $Van.Values) {
        foreach ($stop in $stops + @{ East = 0; North = 0 }) {
            $total += [Math]::Sqrt([Math]::Pow($east - $stop.East, 2) + [Math]::Pow($north - $stop.North, 2))
            $east, $north = [double] $stop.East, [double] $stop.North
        }
    }
    $total
}

New-GaProblem $kilometres -Variable $round -Constraint { foreach ($stops in $Van.Values) { $stops.Count -le 8 } } |
    Invoke-TwinkleGa -Seed 1 -MaxEvaluations 20000 -Final | Get-GaPlan -OutVariable plan | Export-Csv routes.csv
$plan
