<#
.SYNOPSIS
Runs the Pester tests in the Windows build of PowerShell under Wine, and ends with one line of totals.
#>
param([Parameter(ValueFromRemainingArguments)] [string[]] $Filter)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Wine.ps1')

# Pester reports after each file, and the slowest takes a fraction of this.
$longestSilence = [timespan]::FromMinutes(15)

# Outputs what the process adds to the file, line by line, until it ends or falls silent.
function Receive-Log([Diagnostics.Process] $Process, [string] $Path) {
    $reader = [IO.StreamReader]::new([IO.File]::Open($Path, 'OpenOrCreate', 'Read', 'ReadWrite'))
    $silence = [Diagnostics.Stopwatch]::StartNew()
    do {
        $hasEnded = $Process.WaitForExit(500)
        while ($null -ne ($line = $reader.ReadLine())) {
            $line
            $silence.Restart()
        }
    } until ($hasEnded -or $silence.Elapsed -gt $longestSilence)
    $reader.Dispose()
}

if (-not $IsLinux -or @(Get-Command wine, script -CommandType Application -ErrorAction Ignore).Count -lt 2) {
    throw 'TestWindows needs x86-64 Linux with wine and script (on Debian: wine, wine64 and bsdutils). On Windows itself, run Test.'
}

$project = Join-Path $PSScriptRoot 'Downloads.csproj'
$answer = dotnet msbuild $project -restore -target:GetTargetPath -getProperty:NuGetPackageRoot -getProperty:WindowsRuntimeVersion
if ($LASTEXITCODE) {
    throw "The Windows runtime could not be restored: $answer"
}
$downloads = ($answer | ConvertFrom-Json).Properties

# Wine's folder links to the root of the file system, so it stays out of the checkout, where tools would follow that link.
$folder = [IO.Directory]::CreateTempSubdirectory('TwinkleGa-wine-').FullName
try {
    Install-WindowsRuntime $folder $downloads.NuGetPackageRoot $downloads.WindowsRuntimeVersion
    Initialize-Wine $folder
    $log = Join-Path $folder 'tests.log'
    $paths = $log, $downloads.NuGetPackageRoot.TrimEnd('/') | ForEach-Object { ConvertTo-WindowsPath $_ }
    $shell = Start-WindowsShell $folder (Join-Path $PSScriptRoot 'Invoke-UnderWine.ps1') ($paths + $Filter)
    Receive-Log $shell $log | Tee-Object -Variable lines

    # Wine's exit code says nothing about whether anything ran.
    if ("$($lines | Select-Object -Last 1)" -notmatch '^(?<passed>\d+) passed, (?<failed>\d+) failed') {
        Get-Content -LiteralPath (Join-Path $folder 'terminal.log') -Tail 40
        throw 'The tests under Wine ended or fell silent without a line of totals.'
    }
    exit [int] ($Matches.failed -ne '0' -or $Matches.passed -eq '0')
}
finally {
    Stop-Wine $folder
    [IO.Directory]::Delete($folder, $true)
}
