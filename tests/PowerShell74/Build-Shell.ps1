<#
.SYNOPSIS
Builds a PowerShell 7.4 from its SDK, and outputs the program's path.
#>
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

dotnet msbuild $PSScriptRoot -restore -verbosity:quiet -nologo | Out-Host
$folder = dotnet msbuild $PSScriptRoot -getProperty:TargetDir

# The SDK keeps the built-in modules under runtimes, but the shell looks for them beside itself.
Copy-Item (Join-Path $folder "runtimes/$($IsWindows ? 'win' : 'unix')/lib/net8.0/Modules") $folder -Recurse -Force
Join-Path $folder PowerShell74
