# What the everyday scripts capture: the same kind of row from each of the places where rows come from.
class Machine {
    [string] $Name
    [int] $Cpu
    [double] $Cost
    [string] $Zone
}

$parts = @(
    [pscustomobject]@{ Name = 'steel'; Cpu = 4; Cost = 2.5; Zone = 'north' }
    [pscustomobject]@{ Name = 'Oak'; Cpu = 0; Cost = 7; Zone = 'South' }
    [pscustomobject]@{ Zone = 'North'; Name = 'glass'; Cpu = 4; Cost = -0.1 }
    [pscustomobject]@{ Name = 'Érable'; Cpu = 2; Cost = 1e3; Zone = 'east' }
)

# Beyond 16 items, .NET sorts in a way that is not stable.
$csv = @(
    'Name,Cpu,Cost,Zone', 'steel,8,0.1,north', 'oak,-2,1e2,south', 'glass,007,12.50,NORTH', 'tin, 3 ,,east', 'zinc,16,5000000000,south'
    1..14 | ForEach-Object { "row$_,$($_ % 3),-$_.25,north" }
) | ConvertFrom-Csv
$json = $parts | ConvertTo-Json | ConvertFrom-Json
$json[1].Cost = 19.99d
$tables = $parts | ForEach-Object { @{ Name = $_.Name; Cpu = $_.Cpu; Cost = $_.Cost; Zone = $_.Zone } }
$machines = $parts | ForEach-Object { [Machine] $_ }
$rowList = [Collections.Generic.List[object]] $parts
$numberList = [Collections.Generic.List[double]] (2, -0.5, 2)
$prices = @{ steel = 1; oak = 2.5; glass = 6; north = 0 }
$ranks = [ordered]@{ steel = 3; oak = 1; glass = 2 }
$config = @{ Step = 0.05; Count = 3; Limits = 1, 2.5, -4; Inner = @{ Rate = 2 }; Spare = $parts[0] }
$matrix = [double[,]]::new(3, 3)
0..8 | ForEach-Object { $matrix[[Math]::Floor($_ / 3), ($_ % 3)] = $_ * 1.5 }
$roads = @{}
$parts | ForEach-Object { $roads[$_.Name] = @{ steel = $_.Cpu; oak = $_.Cost; glass = 3; tin = 0.5 } }

$stops = $csv[0..3]
$variables += @(
    New-GaVariable picked -Choice $parts
    New-GaVariable route -Permutation $stops
    New-GaVariable order -Permutation 0, 1, 2
    New-GaVariable packed -Subset $parts
    New-GaVariable placed -Choice $tables -Dimension 3
)
foreach ($point in $pool) {
    $point.picked = $parts[$source.Next(4)]
    $point.route = $stops | Sort-Object { $source.Next() }
    $point.order = 0..2 | Sort-Object { $source.Next() }
    $point.packed = @($parts | Where-Object { $source.Next(2) })
    $point.placed = 1..3 | ForEach-Object { $tables[$source.Next(4)] }
}
