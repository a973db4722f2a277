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

$wholeGrid, $longGrid = [int[,]]::new(3, 3), [long[,]]::new(3, 3)
0..8 | ForEach-Object { $wholeGrid[[Math]::Floor($_ / 3), ($_ % 3)] = $longGrid[($_ % 3), [Math]::Floor($_ / 3)] = 7 * $_ - 20 }
$jsonGrid = '[[0, 2, 1], [4611686018427387904, -5, 9007199254740991], [9007199254740993, 2, 3037000500]]' | ConvertFrom-Json
$jsonTable = '{ "steel": 9007199254740991, "oak": -3, "glass": 2, "north": 0 }' | ConvertFrom-Json -AsHashtable
$textGrid = '1,2.5,-0', '9007199254740993,,1e1', '3000000000,0x10, 4' | ForEach-Object { , [object[]] ($_ -split ',') }
$byPair = @{ '0-0' = 1; '0-1' = 2.5; '1-0' = '3'; '2-1' = 4L; '1-2' = -5; 0 = 6; 1L = 7; '2' = 8 }

# Columns that are named like members of an array, and members that come before a key or a field.
$stock = 'Item,Count,Length,Rank,Add,IsFixedSize', '1,2,3,4,5,6', '7,8,9,10,11,12' | ConvertFrom-Csv
$masked = @(
    @{ Name = 'plain'; Cpu = 1; Cost = 2; Zone = 'east' }
    @{ Name = 'masked'; Cpu = 3; Cost = 4; Zone = 'east' } | Add-Member Cost 9.5 -PassThru
)

class Lathe : Machine { }
$lathes = $machines[0], [Lathe] $parts[1]
Update-TypeData -TypeName Lathe -MemberType ScriptProperty -MemberName Cpu -Value { 64 } -Force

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
