<#
.SYNOPSIS
Places the virtual machines of a CSV file on four hosts, so that the busiest uses as few cores as possible. Writes placement.csv.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

$machines = Import-Csv "$PSScriptRoot/machines.csv"
$load = {
    $cores, $memory = @{}, @{}
    foreach ($machine in $machines) {
        $cores[$Placed[$machine]] += [int] $machine.Cores
        $memory[$Placed[$machine]] += [int] $machine.Memory
    }
    @{ Value = ($cores.Values | Measure-Object -Maximum).Maximum; Memory = ($memory.Values | Measure-Object -Maximum).Maximum }
}
$rules = @{ Memory = { $_.Memory -le 88 }; 'Databases apart' = { $Placed['db-1'] -ne $Placed['db-2'] } }

New-GaProblem $load -Variable (New-GaVariable Placed -Choice north, east, south, west -For $machines) -Constraint $rules |
    Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2000 -Final | Get-GaPlan -OutVariable plan | Export-Csv placement.csv
$plan
