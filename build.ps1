#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, lints, demonstrates, benchmarks, packs or installs TwinkleGa.

.PARAMETER Task
One or more of Build, Test, Lint, Demo, Benchmark, Pack and Install. Each builds first where it needs to.

.PARAMETER Filter
For Test, a pattern for the Pester files to run, without the xUnit tests. For Benchmark, the suites to run.

.EXAMPLE
dotnet pwsh ./build.ps1 Lint,Test
#>
[CmdletBinding()]
param(
    [string[]] $Task = 'Build',
    [string[]] $Filter
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$artifacts = Join-Path $PSScriptRoot '.artifacts'
$manifest = Join-Path $PSScriptRoot 'TwinkleGa.psd1'

# Started as a .NET tool or with -File, "a,b" arrives as one string.
$Task = $Task -split ',' | ForEach-Object Trim
$Filter = $Filter -split ',' | ForEach-Object Trim | Where-Object Length

# A loaded assembly cannot be replaced, so whatever imports the module runs in a shell of its own.
function Invoke-Shell([scriptblock] $Command, [object[]] $Arguments) {
    $quoted = $Arguments | ForEach-Object { "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_))'" }
    pwsh -NoProfile -NonInteractive -Command "`$ErrorActionPreference = 'Stop'; & { $Command } $quoted"
}

function Build-Module {
    $output = Join-Path $artifacts 'bin/TwinkleGa/release'
    $binaries = Join-Path $PSScriptRoot 'module/bin'
    dotnet build (Join-Path $PSScriptRoot 'src/TwinkleGa') --configuration Release --verbosity quiet --nologo '-consoleLoggerParameters:NoSummary'
    if (Test-Path -LiteralPath $binaries) {
        Remove-Item -LiteralPath $binaries -Recurse
    }
    $null = [IO.Directory]::CreateDirectory($binaries)
    Get-ChildItem -LiteralPath $output -Filter *.dll | Copy-Item -Destination $binaries
}

$tasks = [ordered]@{
    Build     = { Build-Module }
    Test      = { Invoke-Shell { param($script, $filter) & $script -Filter $filter } (Join-Path $PSScriptRoot 'tests/Invoke-Test.ps1'), ($Filter -join ',') }
    Benchmark = { Invoke-Shell { param($script) if ($args) { & $script -Suite $args } else { & $script } } (@(Join-Path $PSScriptRoot 'tests/Benchmarks/Invoke-Benchmark.ps1') + $Filter) }
}

if ($unknown = $Task | Where-Object { -not $tasks.Contains($_) }) {
    throw "-Task is '$unknown'; it must be one of $($tasks.Keys -join ', ')."
}
foreach ($name in @('Build') + $Task | Sort-Object -Unique { @($tasks.Keys).ForEach('ToLower').IndexOf($_.ToLower()) }) {
    & $tasks[$name]
}
