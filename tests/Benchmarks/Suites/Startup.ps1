# What a person waits for: from the start of a new shell to its end, by the clock.
$cases = [ordered]@{
    'An empty shell'                    = { }
    'Import-Module'                     = { Import-Module $Manifest }
    'TGA on a built-in problem'         = { Import-Module $Manifest; Invoke-TwinkleGa WeldedBeam -Variant TGA -Seed 1 -Final }
    'TGA on Sphere as a block'          = {
        Import-Module $Manifest
        New-GaProblem { $sum = 0.0; foreach ($v in $x) { $sum += $v * $v }; $sum } -Dimension 10 -LowerBound -5.12 -UpperBound 5.12 |
            Invoke-TwinkleGa -Variant TGA -Seed 1 -PopulationSize 100 -MaxGenerations 100 -Final
    }
    'Auto on a block with a constraint' = {
        Import-Module $Manifest
        New-GaProblem { 2 * [Math]::PI * $r * ($r + $h) } -Variable @{ r = 1, 10; h = 1, 30 } -Constraint { [Math]::PI * $r * $r * $h -ge 330 } |
            Invoke-TwinkleGa -Seed 1 -Final
    }
}

# The first round fills the disk cache. The cases take turns, so that a change in the machine's load falls on all.
$rounds = foreach ($round in 0..9) {
    $seconds = @{}
    foreach ($name in $cases.Keys) {
        $seconds[$name] = (Measure-Command { Invoke-NewShell $cases[$name] }).TotalSeconds
    }
    if ($round -gt 0) { $seconds }
}

$empty = Get-Median $rounds.'An empty shell'
Write-Table 'From a new shell to the printed answer' @(foreach ($name in $cases.Keys) {
        $median = Get-Median $rounds.$name
        [pscustomobject]@{ 'Command' = $name; 'Seconds' = '{0:F2}' -f $median; 'Over an empty shell' = '{0:F2}' -f ($median - $empty) }
    })
$added = (Get-Median $rounds.'Import-Module') - $empty
Write-Target "importing adds under 0.3 s to a shell's start" ('{0:F2} s' -f $added) ($added -lt 0.3)
