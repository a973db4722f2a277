#Requires -Version 7.4
<#
.SYNOPSIS
Runs benchmark suites on the built module, and prints Markdown tables and whether each target is met.

.PARAMETER Suite
Names of scripts in the Suites folder, with wildcards. By default, all of them.

.PARAMETER Option
Options for the suites that score searches, such as '--seeds 1 --filter Rotated'.

.EXAMPLE
dotnet pwsh ./build.ps1 -Task Benchmark -Filter Speed,Startup
#>
[CmdletBinding()]
param(
    [string[]] $Suite = '*',
    [string] $Option
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$PSNativeCommandUseErrorActionPreference = $true
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture

$available = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'Suites') -Filter *.ps1 | Sort-Object BaseName
$chosen = foreach ($pattern in $Suite -split ',') {
    ($available | Where-Object BaseName -Like $pattern.Trim()) ??
        $(throw "-Suite is '$pattern'; it must match one of $($available.BaseName -join ', ').")
}

# Every suite can use these variables, the functions of the Support folder, and the module.
$Checkout = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Checkout 'TwinkleGa.psd1'
$SharedData = Join-Path (Split-Path $Checkout) 'shared/data'
$ShellProgram, $ShellArguments = & (Join-Path $Checkout 'src/Get-ShellCommand.ps1')
foreach ($file in Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'Support') -Filter *.ps1) {
    . $file.FullName
}
Import-Module $Manifest
& (Join-Path $Checkout 'tests/Register-ShellName.ps1')

$system = [Runtime.InteropServices.RuntimeInformation]
$platform = "$($system::FrameworkDescription), $($system::OSDescription), $($system::ProcessArchitecture)"
"PowerShell $($PSVersionTable.PSVersion), $platform, $([Environment]::ProcessorCount) cores"
foreach ($file in $chosen | Select-Object -Unique) {
    "`n## $($file.BaseName)"
    & $file.FullName
}
