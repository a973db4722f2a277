# The figures of ReproducePaper.ps1 that look inside a population.
. (Join-Path $PSScriptRoot 'LineChart.ps1')

# Figure 1. Only -100 and 100 score 0, so they are the only parents, and the rest of generation 2 are their children.
function Export-OffspringFigure([string] $Path, [int] $Children) {
    $problem = New-GaProblem { [Math]::Abs([Math]::Abs($gene) - 100) } -Variable @{ gene = -2000, 2000 }
    $size, $binWidth = ($Children + 2), 20
    $centres = -25..24 | ForEach-Object { ($_ + 0.5) * $binWidth }
    $lines = [ordered]@{}
    foreach ($crossover in 'Nadx', 'Convex', 'Sbx') {
        $variant = New-GaVariant SGA -Crossover $crossover -PopulationSize $size -ParentFraction (2 / $size) -MutationRate 0
        $parents = @{ gene = -100 }, @{ gene = 100 }
        $row = Invoke-TwinkleGa $problem -Variant $variant -Seed 1 -InitialGuess $parents -MaxGenerations 2 -IncludePopulation -Final
        $percent = [double[]]::new($centres.Count)
        foreach ($child in $row.Population) {
            $bin = [Math]::Floor($child.gene / $binWidth) + $centres.Count / 2
            if ($child.Value -gt 0 -and $bin -ge 0 -and $bin -lt $centres.Count) {
                $percent[$bin] += 100 / $Children
            }
        }
        $lines[$crossover] = $percent
    }
    Export-LineChart $Path "Offspring of -100 and 100: $Children children" -X $centres -Lines $lines `
        -XTitle 'Value of the child' -YTitle 'Percent of children' -XStep 100 -YStep 5 -BinWidth $binWidth
}

# Figures 2, 3 and 5 to 11, with the paper's population of 40. Every variant starts from the same one.
function Export-ValleyFigure([string] $Folder, [string] $Variant, [int] $Runs) {
    $valleys = (0, 3), (6, 10), (12.5, 15.5), (19, 22)
    $generations = 20
    $rows = 1..$Runs | ForEach-Object {
        Invoke-TwinkleGa MultiPeak -Variant $Variant -Seed $_ -PopulationSize 40 -MaxGenerations $generations -IncludePopulation
    }
    $rows[0] | Export-GaReport (Join-Path $Folder 'population-first.svg')
    $rows[$generations - 1] | Export-GaReport (Join-Path $Folder "population-$Variant.svg")

    $lines = [ordered]@{}
    foreach ($valley in $valleys) {
        $counts = [double[]]::new($generations)
        foreach ($row in $rows) {
            $counts[$row.Generation - 1] += ($row.Population.x1 -gt $valley[0] -lt $valley[1]).Count / $Runs
        }
        $lines["x1 from $($valley[0]) to $($valley[1])"] = $counts
    }
    $title = "$Variant on MultiPeak: the population in each valley"
    Export-LineChart (Join-Path $Folder "valleys-$Variant.svg") $title -X (1..$generations) -Lines $lines `
        -XTitle Generation -YTitle "Individuals, mean of $Runs runs" -XStep 5 -YStep 10
}
