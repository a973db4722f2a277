<#
.SYNOPSIS
Places the virtual machines of a CSV file on four hosts, so that the busiest host has as few cores in use as possible.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

$machines = Import-Csv (Join-Path $PSScriptRoot 'machines.csv') |
    ForEach-Object { [pscustomobject]@{ Name = $_.Name; Cores = [int] $_.Cores; Memory = [int] $_.Memory } }
$hosts = 'north', 'east', 'south', 'west'

# $Placed[$i] is the host of machine $i. The constraint reads the measurement Memory, which has a number for each host.
$load = {
    $cores = @{}
    $memory = @{}
    for ($i = 0; $i -lt $machines.Count; $i++) {
        $cores[$Placed[$i]] += $machines[$i].Cores
        $memory[$Placed[$i]] += $machines[$i].Memory
    }
    @{ Value = [Linq.Enumerable]::Max([int[]] @($cores.Values)); Memory = foreach ($name in $hosts) { [int] $memory[$name] } }
}
$rules = { $_.Memory -le 88 }, { $Placed[0] -ne $Placed[1] }    # The two databases must not share a host.

$variable = New-GaVariable Placed -Choice $hosts -Dimension $machines.Count
$best = New-GaProblem $load -Name Placement -Variable $variable -Constraint $rules | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2000 -Final

0..($machines.Count - 1) | Group-Object { $best.Placed[$_] } | ForEach-Object {
    $guests = $machines[$_.Group]
    [pscustomobject]@{
        Host = $_.Name
        Cores = [int] ($guests | Measure-Object Cores -Sum).Sum
        Memory = [int] ($guests | Measure-Object Memory -Sum).Sum
        Machines = $guests.Name -join ', '
    }
}
