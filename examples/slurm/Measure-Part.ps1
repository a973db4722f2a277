<#
.SYNOPSIS
Makes one part of a study. Part 0 has the seeds 1 to 10, part 1 has 11 to 20, and so on.
#>
param(
    [Parameter(Mandatory)] [int] $Part,
    [int] $RunsPerPart = 10,
    [int] $ThrottleLimit = 1,
    [string] $Directory = 'results'
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../TwinkleGa.psd1')

# Put your own problems and variants here.
$study = @{ Problem = 'WeldedBeam', 'PressureVessel'; Variant = 'SGA', 'TGA', 'Auto' }

# The file gets its name only when it is whole, so a task that is killed leaves nothing to merge.
$file = Join-Path (New-Item -ItemType Directory $Directory -Force) "part-$Part.csv"
Measure-GaVariant @study -Runs $RunsPerPart -Seed (1 + $Part * $RunsPerPart) -ThrottleLimit $ThrottleLimit -PerRun |
    Export-Csv -LiteralPath "$file.partial"
Move-Item -LiteralPath "$file.partial" -Destination $file -Force
