<#
.SYNOPSIS
Runs seeded random scripts compiled and in PowerShell, and outputs the counts and every difference.

.EXAMPLE
dotnet pwsh ./tests/Module/Exactness/Compare-RandomScript.ps1 -Count 100000
#>
[CmdletBinding()]
param(
    [int] $FirstSeed = 1,
    [int] $Count = 1000,
    [int] $Points = 3,

    # Scripts that also use rows, tables, lists, pipelines and measurements.
    [switch] $Everyday,

    [switch] $StrictMode
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module TwinkleGa)) {
    Import-Module (Join-Path $PSScriptRoot '../../../TwinkleGa.psd1')
}
if (-not ('TwinkleGa.Tests.Tally' -as [type])) {
    Add-Type -LiteralPath (Get-ChildItem -LiteralPath $PSScriptRoot -Filter *.cs).FullName
}

# What the scripts capture.
$real, $whole, $label = 1.75, 4, 'Steel'
$doubles, $longs = [double[]] (0.5, -2, 3.25), [long[]] (1, 5000000000, -3)
$objects = 2, [psobject] 0.75, -3
$grid = (1, 2.5, 3), (-4, 0, 0.125)

$metals, $sizes = ('steel', 'Oak', 'glass'), (1, 2.5, 8)
$variables = @(
    New-GaVariable a -10 10
    New-GaVariable b -1e6 1e6
    New-GaVariable n -5 5 -Integer
    New-GaVariable big -1e12 1e12 -Integer
    New-GaVariable x -5 5 -Dimension 3
    New-GaVariable counts 0 9 -Integer -Dimension 3
    New-GaVariable metal -Choice $metals
    New-GaVariable size -Choice $sizes
    New-GaVariable flag -Choice $true, $false
)
$rows = 1..($Everyday ? 28 : 14) | ForEach-Object { [pscustomobject]@{ Hours = $_ / 2; 'Flow rate' = 3 - $_; Mass = $_ * 0.3 } }

# Halves and zeros are where rounding and signs go wrong, so they come up far more often than by chance.
function Get-Real([Random] $Random, [double] $Limit) {
    $Random.Next(3) ? ($Random.NextDouble() * 2 - 1) * $Limit : $Random.Next(-6, 7) / 2.0
}

$source = [Random]::new($FirstSeed)
$pool = 1..101 | ForEach-Object {
    @{
        a = Get-Real $source 10; b = Get-Real $source 1e6; n = $source.Next(-2, 5); big = $source.NextInt64(-1e12, 1e12)
        x = 1..3 | ForEach-Object { Get-Real $source 5 }; counts = 1..3 | ForEach-Object { $source.Next(10) }
        metal = $metals[$source.Next(3)]; size = $sizes[$source.Next(3)]; flag = [bool] $source.Next(2)
    }
}

$observer = @()
$beside = [TwinkleGa.Tests.Tally]::Zero
if ($Everyday) {
    . (Join-Path $PSScriptRoot 'EverydayData.ps1')
    $observer = { [TwinkleGa.Tests.Tally]::Note($_) }
    $beside = { @{ Value = $a; Weight = $n; Loads = $counts } }
}
if ($StrictMode) {
    Set-StrictMode -Version Latest
}

$tally = [TwinkleGa.Tests.Tally]::new()
foreach ($seed in $FirstSeed..($FirstSeed + $Count - 1)) {
    $script = [TwinkleGa.Tests.RandomScript]::new($seed, $Everyday)
    $block = . ([scriptblock]::Create($script.Text))
    $arguments = switch ($script.Kind) {
        Objective { @{ Objective = $block; Constraint = $observer } }
        Constraint { @{ Objective = $beside; Constraint = $block } }
        Model { @{ Model = $block; Data = $rows; Response = 'Mass' } }
    }

    $tally.Scripts++
    try {
        $said = @(New-GaProblem @arguments -Variable $variables -WarningAction Ignore -Verbose 4>&1)
    }
    catch {
        $tally.Differences.Add("Seed ${seed}: $($script.Text)`nNew-GaProblem failed: $($_.Exception)")
        continue
    }
    $compiled = $said[-1]
    $role = @{ Objective = 'The objective'; Constraint = 'Constraint 1'; Model = 'The model' }[$script.Kind]
    $verdict = "$($said -like "$role *")"
    Write-Verbose "Seed ${seed}: $verdict"
    if ($verdict -like '* is compiled.') {
        $tally.Compiled++
        $interpreted = New-GaProblem @arguments -Variable $variables -WarningAction Ignore -NoCompile
        foreach ($point in 1..$Points) {
            $tally.Compare($compiled, $interpreted, $pool[($seed * $Points + $point) % $pool.Count], "Seed ${seed}: $($script.Text)")
        }
    }
}
if ($Everyday) {
    Remove-TypeData Lathe
}
$tally
