<#
.SYNOPSIS
Requests, evaluates and submits a few trials, one after another. Any number of these can share one journal.
#>
param([string] $Journal = 'trials.jsonl', [int] $TrialsPerTask = 5, [int] $MaxEvaluations = 40)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../TwinkleGa.psd1')

# Put your own variables here, and your own program in the function.
$problem = New-GaProblem -Variable @{ Water = 60, 85; Hours = 2, 18 } -Maximize
function Measure-Bread([double] $Water, [double] $Hours) {
    Start-Sleep -Milliseconds 200
    10 - [Math]::Pow(($Water - 72) / 10, 2) - [Math]::Pow(($Hours - 12) / 5, 2)
}

foreach ($turn in 1..$TrialsPerTask) {
    $trial = Request-GaTrial $problem -Journal $Journal -MaxEvaluations $MaxEvaluations
    if (-not $trial) {
        break
    }

    $settings = $trial.ToHashtable()
    $result = try { @{ Value = Measure-Bread @settings } } catch { @{ Value = 'failed'; Error = "$_" } }
    Submit-GaTrial $problem -Journal $Journal -Evaluation $trial.Evaluation -Value $result
}
