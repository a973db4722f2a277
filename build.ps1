<#
.SYNOPSIS
Builds, lints, tests, demonstrates, benchmarks, packs or installs TwinkleGa.

.PARAMETER Task
One or more of Build, Lint, Test, TestWindows, Demo, Benchmark, Pack and Install. The module is always built first.

.PARAMETER Filter
For Test and TestWindows, parts of the names of the Pester files to run, without the xUnit tests. For Benchmark, the suites to run.

.EXAMPLE
dotnet pwsh ./build.ps1 Lint,Test
#>
[CmdletBinding()]
param(
    [string[]] $Task = 'Build',
    [string[]] $Filter
)

$ErrorActionPreference = 'Stop'

# Windows PowerShell must get as far as this advice, so the whole file keeps to its syntax.
if ($PSVersionTable.PSVersion.Major -lt 7 -or $PSVersionTable.PSVersion -lt '7.4') {
    throw "This is PowerShell $($PSVersionTable.PSVersion), and TwinkleGa needs pwsh, which is PowerShell 7.4 or later. " +
        "Run 'dotnet tool restore', and then 'dotnet pwsh ./build.ps1'."
}

$artifacts = Join-Path $PSScriptRoot '.artifacts'
$manifest = Join-Path $PSScriptRoot 'TwinkleGa.psd1'

# Started as a .NET tool or with -File, "a,b" arrives as one string.
$Task = $Task -split ',' | ForEach-Object Trim
$Filter = $Filter -split ',' | ForEach-Object Trim | Where-Object Length

# The program has already said what went wrong, so its own words stay the last on the screen.
function Invoke-Program([string] $Program, [string[]] $Arguments) {
    & $Program @Arguments
    if ($LASTEXITCODE) {
        exit $LASTEXITCODE
    }
}

# A loaded assembly cannot be replaced, so whatever imports the module runs in a shell of its own.
function Invoke-Script([string] $Path, [string[]] $Arguments) {
    $shell, $shellArguments = & (Join-Path $PSScriptRoot 'src/Get-ShellCommand.ps1')
    $all = @($shellArguments, '-NoProfile', '-NonInteractive', '-File', (Join-Path $PSScriptRoot $Path)) + $Arguments
    Invoke-Program $shell $all.Where({ $_ })
}

function Reset-Directory([string] $Path) {
    & (Join-Path $PSScriptRoot 'src/Reset-Directory.ps1') $Path
}

function Copy-Module([string] $Destination) {
    $sources = $manifest, (Join-Path $PSScriptRoot 'module')
    Copy-Item -LiteralPath $sources -Destination (Reset-Directory $Destination) -Exclude *.replaced -Recurse -Force
}

$tasks = [ordered]@{
    Build       = {
        $project = Join-Path $PSScriptRoot 'src/TwinkleGa'
        Invoke-Program dotnet 'msbuild', $project, '-restore', '-property:Configuration=Release', '-verbosity:quiet', '-nologo'
        $binaries = Reset-Directory (Join-Path $PSScriptRoot 'module/bin')
        Get-ChildItem -LiteralPath (Join-Path $artifacts 'bin/TwinkleGa/release') -Filter *.dll | Copy-Item -Destination $binaries
        $help = Join-Path $binaries 'en-US/TwinkleGa.dll-Help.xml'
        Invoke-Script src/Build-Help.ps1 $manifest, (Join-Path $PSScriptRoot 'docs/commands'), $help
    }
    Lint        = { Invoke-Script tests/Invoke-Lint.ps1 }
    Test        = { Invoke-Script tests/Invoke-Test.ps1 $Filter }
    TestWindows = { Invoke-Script tests/Windows/Invoke-WindowsTest.ps1 $Filter }
    Demo        = { Invoke-Script examples/WeldedBeam.ps1 }
    Benchmark   = { Invoke-Script tests/Benchmarks/Invoke-Benchmark.ps1 $(if ($Filter) { '-Suite', ($Filter -join ',') }) }
    Pack        = {
        $staged = Join-Path $artifacts 'staged/TwinkleGa'
        Copy-Module $staged
        (Compress-PSResource -Path $staged -DestinationPath (Reset-Directory (Join-Path $artifacts 'package')) -PassThru).FullName
    }
    Install     = {
        $modules = if ($IsWindows) {
            Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules'
        }
        else {
            [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
        }
        $destination = Join-Path $modules 'TwinkleGa' (Import-PowerShellDataFile -LiteralPath $manifest).ModuleVersion
        Copy-Module $destination
        "Installed to $destination"
    }
}

if ($unknown = $Task | Where-Object { -not $tasks.Contains($_) }) {
    throw "-Task is '$unknown'; it must be one of $($tasks.Keys -join ', ')."
}
foreach ($name in $tasks.Keys | Where-Object { $_ -eq 'Build' -or $_ -in $Task }) {
    & $tasks[$name]
}
