<#
.SYNOPSIS
Merges the parts of a study into summary.csv and report.html, and names the parts that are missing.
#>
param([int] $PartCount = 10, [string] $Directory = 'results')

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../TwinkleGa.psd1')

$files = @(0..($PartCount - 1) | ForEach-Object { Join-Path $Directory "part-$_.csv" })
$missing = @(0..($PartCount - 1) | Where-Object { -not (Test-Path -LiteralPath $files[$_]) })
if ($missing.Count) {
    throw "$($missing.Count) of $PartCount parts are missing. Make them with: sbatch --array=$($missing -join ',') study.sbatch"
}

$runs = Import-Csv -LiteralPath $files
$summaries = $runs | Measure-GaVariant
$summaries | Export-Csv -LiteralPath (Join-Path $Directory 'summary.csv')
$runs | Export-GaReport (Join-Path $Directory 'report.html')
$summaries
