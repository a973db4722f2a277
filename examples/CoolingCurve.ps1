<#
.SYNOPSIS
Fits Newton's law of cooling to a file of readings, from wide ranges and no first guess.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

# The model reads the column Minutes, and predicts the column 'Tea temperature'.
$model = { $room + ($start - $room) * [Math]::Exp(-$rate * $Minutes) }
$ranges = [ordered]@{ room = -50, 100; start = 0, 200; rate = 0, 10 }

$fit = New-GaProblem -Name Tea -Model $model -Variable $ranges -Data (Join-Path $PSScriptRoot 'cooling.csv') -Response 'Tea temperature' |
    Invoke-TwinkleGa -Seed 1 -Final

$fit | Format-List room, start, rate, Rmse, RSquared, Evaluations
'The tea is down to 60 degrees after {0:F1} minutes.' -f ([Math]::Log(($fit.start - $fit.room) / (60 - $fit.room)) / $fit.rate)
