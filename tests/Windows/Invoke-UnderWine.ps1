<#
.SYNOPSIS
The half of TestWindows that runs in the Windows shell. It reports to a file, because Wine's terminal garbles text.
#>
param([string] $Log, [string] $Packages, [Parameter(ValueFromRemainingArguments)] [string[]] $Filter)

$unfinishedLine = [Text.StringBuilder]::new()

# Only whole lines reach the file, because the other half reads it meanwhile.
function Write-Log([string] $Text, [bool] $NoNewLine) {
    $null = $unfinishedLine.Append($Text)
    if (-not $NoNewLine) {
        [IO.File]::AppendAllText($Log, "$unfinishedLine`n")
        $null = $unfinishedLine.Clear()
    }
}

# Once an exception has left a method that .NET's native code called by reflection, Wine 8 keeps a dead handler on its list for the
# thread, and a later exception hangs or crashes it. It takes no module to show it. Reflection by emitted code has no native frame.
[object].Assembly.GetType('System.LocalAppContextSwitches').GetField('s_forceEmitInvoke', 'NonPublic, Static').SetValue($null, 1)

# Under Wine, PowerShell finds no program by a name without its extension. Some tests ask for the command's Source.
Set-Alias cmd $env:ComSpec -Scope Global
Set-Alias pwsh ([Environment]::ProcessPath) -Scope Global -PassThru | Add-Member Source ([Environment]::ProcessPath) -Force

# Nor can it open a new console.
$global:PSDefaultParameterValues['Start-Process:NoNewWindow'] = $true

$ProgressPreference = 'SilentlyContinue'
Write-Log "PowerShell $($PSVersionTable.PSVersion) on $($PSVersionTable.OS), under Wine"
$result = & (Join-Path $PSScriptRoot '../Invoke-ModuleTest.ps1') $Packages $Filter 6>&1 | ForEach-Object {
    if ($_ -is [Management.Automation.InformationRecord]) { Write-Log "$_" ([bool] $_.MessageData.NoNewLine) } else { $_ }
}
if (-not $result) {
    throw 'Pester gave no result.'
}

$needingSdk = $result.Failed.Where({ "$($_.ErrorRecord)" -match "(term|process) 'dotnet'" })
$needingSdk.ForEach({ Write-Log "Counted as skipped, because Wine has no .NET SDK: $($_.ExpandedPath)" })
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount - $needingSdk.Count
$skipped = $result.SkippedCount + $needingSdk.Count
Write-Log "$($result.PassedCount) passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
