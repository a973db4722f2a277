<#
.SYNOPSIS
Gives the staff of a CSV file the shifts that another asks for, with as few against their wishes as possible. Writes roster.csv.
#>
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')

$staff = Import-Csv "$PSScriptRoot/staff.csv"
$days = Import-Csv "$PSScriptRoot/shifts.csv"
$unwanted = {
    $count = 0
    foreach ($person in $staff) {
        $count += @($Duty[$person].Values -eq $person.Dislikes).Count + ($Duty[$person][$person.Away] -ne 'Off' ? 10 : 0)
    }
    $count
}
$rules = @{
    Cover = {
        foreach ($day in $days) {
            foreach ($shift in 'Early', 'Late') { $staff.Where({ $Duty[$_][$day] -eq $shift }).Count -eq $day.$shift }
        }
    }
    Hours = { foreach ($person in $staff) { @($Duty[$person].Values -ne 'Off').Count -le $person.Shifts } }
}

New-GaProblem $unwanted -Variable (New-GaVariable Duty -Choice Off, Early, Late -For $staff -By $days) -Constraint $rules |
    Invoke-TwinkleGa -Seed 1 -MaxEvaluations 20000 -Final | Get-GaPlan -OutVariable plan | Export-Csv roster.csv
$plan
