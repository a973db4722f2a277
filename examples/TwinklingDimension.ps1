<#
.SYNOPSIS
Answers a question that the paper leaves open: how many variables should take part in each crossover?

.DESCRIPTION
TGA draws the count at random for each pair. This sets it against TGA with each fixed count, on the paper's five problems.

.PARAMETER Path
The report to write.

.PARAMETER Quick
Makes a few short runs, only to show that the script works.
#>
param([string] $Path = 'twinkling-dimension.html', [switch] $Quick)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

$size = $Quick ? @{ Runs = 2; MaxGenerations = 20 } : @{ Runs = 50 }
$counts = [ordered]@{
    MultiPeak          = 1, 2
    Sine               = 1, 2, 3, 5, 7, 10
    NonlinearQuadratic = 1, 2, 3, 5, 7, 10
    WeldedBeam         = 1..4
    PressureVessel     = 1..4
}

$runs = foreach ($problem in $counts.Keys) {
    $fixed = $counts[$problem] | ForEach-Object { New-GaVariant TGA -TwinklingDimension $_ -Name ('Fixed {0:00}' -f $_) }
    Measure-GaVariant $problem -Variant (@('TGA') + $fixed) -Seed 1 -PerRun @size
}

$runs | Export-GaReport $Path
$runs | Measure-GaVariant -Baseline TGA
