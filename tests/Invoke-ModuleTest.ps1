<#
.SYNOPSIS
Runs the Pester tests of the built module in this shell, and outputs Pester's result.

.PARAMETER Packages
NuGet's folder of packages, which holds Pester.

.PARAMETER Filter
Parts of the names of the files to run. By default, all of them.
#>
param([Parameter(Mandatory)] [string] $Packages, [string[]] $Filter)

$ErrorActionPreference = 'Stop'
Import-Module (Get-ChildItem -LiteralPath (Join-Path $Packages 'pester/6.2.0/tools') -Filter Pester.psd1)
$patterns = @($Filter | ForEach-Object { "*$_*" })
$files = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'Module') -Filter *.Tests.ps1 -Recurse |
    Where-Object { $name = $_.Name; $patterns.Where({ $name -like $_ }) }
if (-not $files) {
    throw "No test file matches '$Filter'."
}

& (Join-Path $PSScriptRoot 'Register-ShellName.ps1')
Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')
$ErrorActionPreference = $global:ErrorActionPreference = 'Continue'
Invoke-Pester -Path $files.FullName -PassThru
