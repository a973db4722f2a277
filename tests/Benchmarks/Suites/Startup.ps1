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
        New-GaProblem { 2 * [Math]::PI * $r * ($r + $h) } -Variable @{ r = 1, 10; h = 1, 30 } `
            -Constraint { [Math]::PI * $r * $r * $h -ge 330 } |
            Invoke-TwinkleGa -Seed 1 -Final
    }
}

# The first round fills the disk cache. The cases take turns, so that a change in the machine's load falls on all.
# A shell precompiles what the one before it used, so each case runs twice: as a surprise, and as a habit.
$rounds = foreach ($round in 0..7) {
    $seconds = @{}
    foreach ($name in $cases.Keys) {
        $first, $again = 1, 2 | ForEach-Object { (Measure-Command { Invoke-NewShell $cases[$name] }).TotalSeconds }
        $empty = $seconds['An empty shell'].Again ?? $again
        $seconds[$name] = @{ Again = $again; AddedAgain = $again - $empty; AddedFirst = $first - $empty }
    }
    if ($round -gt 0) { $seconds }
}

Write-Table 'From a new shell to the printed answer' @(foreach ($name in $cases.Keys) {
        [pscustomobject]@{
            'Command'                    = $name
            'Seconds, repeated'          = '{0:F2}' -f (Get-Median $rounds.$name.Again)
            'Over an empty shell'        = '{0:F2}' -f (Get-Median $rounds.$name.AddedAgain)
            'The same, after other work' = '{0:F2}' -f (Get-Median $rounds.$name.AddedFirst)
        }
    })
foreach ($kind in @('AddedAgain', 'repeated'), @('AddedFirst', 'after other work')) {
    $added = Get-Median $rounds.'Import-Module'.($kind[0])
    Write-Target "importing adds under 0.3 s to a shell's start, $($kind[1])" ('{0:F2} s' -f $added) ($added -lt 0.3)
}
