<#
.SYNOPSIS
Runs the xUnit tests of the core and the Pester tests of the built module, and ends with one line of totals.
#>
param([Parameter(ValueFromRemainingArguments)] [string[]] $Filter)

$ErrorActionPreference = 'Stop'
$core = Join-Path $PSScriptRoot 'Core'
$passed, $failed, $skipped = 0, 0, 0

if (-not $Filter) {
    $report = Join-Path $PSScriptRoot '../.artifacts/xunit.xml'
    Remove-Item -LiteralPath $report -ErrorAction Ignore
    dotnet run --project $core --configuration Release -- -noLogo -result-xml $report
    $totals = ([xml](Get-Content -LiteralPath $report -Raw)).assemblies.assembly
    $passed, $failed, $skipped = [int] $totals.passed, ([int] $totals.failed + $totals.errors), [int] $totals.skipped
}

# Pester comes from NuGet, as a download of the xUnit project.
$packages = dotnet msbuild $core -restore -target:GetTargetPath -getProperty:NuGetPackageRoot
$result = & (Join-Path $PSScriptRoot 'Invoke-ModuleTest.ps1') $packages $Filter
$passed += $result.PassedCount
$failed += $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
$skipped += $result.SkippedCount

"$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
exit [int] ($failed -gt 0)
