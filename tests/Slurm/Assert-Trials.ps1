<#
.SYNOPSIS
Checks the journal that the tasks of examples/slurm/trials.sbatch shared.
#>
param([Parameter(Mandatory)] [string] $Journal)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../TwinkleGa.psd1')

$rows = Import-GaJournal $Journal
$numbers = $rows.Where({ $_.Feasible }).Evaluation | Sort-Object
if ("$numbers" -ne "$(1..40)") {
    throw "The journal should hold one result for each of the trials 1 to 40, but holds: $numbers."
}

$overtaken = (1..39).Where({ $rows[$_].Evaluation -lt $rows[$_ - 1].Evaluation }).Count
$best = Import-GaJournal $Journal -Best
"Each of the 40 trials has one result, and $overtaken came out of order. The best value is $($best.Value), of at most 10."
