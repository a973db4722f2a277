<#
.SYNOPSIS
Repeats the experiments of Ladkany and Trabia (2012): Tables 1 to 7, each kind of figure, and a test of each conclusion.

.PARAMETER OutputDirectory
Where the tables, the charts and report.html go.

.PARAMETER Quick
Makes a few short runs, only to show that the script works.
#>
[CmdletBinding()]
param([string] $OutputDirectory = 'paper-results', [switch] $Quick)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')
. (Join-Path $PSScriptRoot 'paper/Figures.ps1')

$folder = [IO.Directory]::CreateDirectory($PSCmdlet.GetUnresolvedProviderPathFromPSPath($OutputDirectory)).FullName
$tables = [ordered]@{ MultiPeak = 1; Sine = 2; NonlinearQuadratic = 3; WeldedBeam = 4; PressureVessel = 6 }
$problems = @($tables.Keys)
$variants = 'SGA', 'TGA', 'TGASO', 'SGAU', 'TGAU', 'TGASOU'
$runCount, $chartRuns, $limit = $Quick ? (2, 1, @{ MaxGenerations = 20 }) : (100, 5, @{})

function Save-Table([string] $Name) {
    $input | Export-Csv -LiteralPath (Join-Path $folder "$Name.csv")
}

# Tables 1 to 4, and 6.
$runs = Measure-GaVariant $problems -Variant $variants -Runs $runCount -Seed 1 -PerRun @limit
$summaries = $runs | Measure-GaVariant
$runs | Export-GaReport (Join-Path $folder 'report.html')
foreach ($problem in $problems) {
    $summaries | Where-Object Problem -EQ $problem | Save-Table "table$($tables[$problem])-$problem"
}

# Tables 5 and 7 set these runs beside the figures that the paper quotes from other authors.
function Get-OwnResult([object[]] $Run, [string[]] $Variant) {
    foreach ($summary in $Run | Where-Object Variant -In $Variant | Measure-GaVariant) {
        $best = $Run | Where-Object { $_.Variant -eq $summary.Variant -and $_.BestValue -eq $summary.Best } | Select-Object -First 1
        $summary |
            Select-Object Problem, @{ Name = 'Source'; Expression = 'Variant' }, Best, Mean, StandardDeviation, MeanEvaluations, Runs |
            Add-Member -NotePropertyMembers ($best ? $best.ToHashtable() : @{ Feasible = $false }) -PassThru
    }
}

# The other authors solved the beam with a tighter limit on bending, so Table 5 gets both problems.
$quoted = Import-Csv -LiteralPath (Join-Path $PSScriptRoot 'paper/other-authors.csv')
$classic = Measure-GaVariant WeldedBeamClassic -Variant TGA, TGASO -Runs $runCount -Seed 1 -PerRun @limit
$ownBeams = (Get-OwnResult $classic TGA, TGASO) + (Get-OwnResult ($runs | Where-Object Problem -EQ WeldedBeam) TGA, TGASO)
@($quoted | Where-Object Problem -EQ WeldedBeamClassic) + $ownBeams |
    Select-Object Problem, Source, Best, Mean, StandardDeviation, MeanEvaluations, Runs | Save-Table table5-WeldedBeam
$ownVessels = Get-OwnResult ($runs | Where-Object Problem -EQ PressureVessel) SGA, TGA, TGASO
@($quoted | Where-Object Problem -EQ PressureVessel) + $ownVessels | Save-Table table7-PressureVessel

# Each conclusion is a claim about pairs that differ in one thing: the variant, then its baseline.
$claims = [ordered]@{
    'NADX beats convex'     = 'SGA SGAU', 'TGA TGAU', 'TGASO TGASOU'
    'Twinkling beats none'  = 'TGA SGA', 'TGASO SGA', 'TGAU SGAU', 'TGASOU SGAU'
    'Choice changes little' = 'TGASO TGA', 'TGASOU TGAU'
}
$conclusions = foreach ($claim in $claims.Keys) {
    foreach ($pair in $claims[$claim]) {
        $variant, $baseline = -split $pair
        $runs | Measure-GaVariant -Baseline $baseline | Where-Object Variant -EQ $variant |
            Select-Object @{ Name = 'Claim'; Expression = { $claim } }, Variant, @{ Name = 'Baseline'; Expression = { $baseline } },
                Problem, Verdict, PValue, EffectSize
    }
}
$conclusions | Save-Table conclusions

Export-OffspringFigure (Join-Path $folder 'offspring.svg') -Children ($Quick ? 200 : 20000)
foreach ($variant in 'SGAU', 'SGA', 'TGAU', 'TGA') {
    Export-ValleyFigure $folder $variant -Runs (4 * $chartRuns)
}
foreach ($problem in $problems) {
    $variants | ForEach-Object { foreach ($seed in 1..$chartRuns) { Invoke-TwinkleGa $problem -Variant $_ -Seed $seed @limit } } |
        Export-GaReport (Join-Path $folder "convergence-$problem.svg")
}

$summaries | Format-Table
$conclusions | Group-Object Claim, Variant | ForEach-Object {
    $line = [ordered]@{ Claim = $_.Group[0].Claim; Pair = '{0} against {1}' -f $_.Group[0].Variant, $_.Group[0].Baseline }
    $_.Group | ForEach-Object { $line[$_.Problem] = $_.Verdict }
    [pscustomobject] $line
} | Format-Table
"The tables, the charts and report.html are in $folder."
