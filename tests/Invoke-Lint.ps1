<#
.SYNOPSIS
Checks formatting, runs the .NET analyzers and nullable checks as errors, parses every script, and checks the length of lines.
#>
using namespace System.Management.Automation.Language

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$root = Split-Path $PSScriptRoot

dotnet format whitespace $root --folder --exclude .artifacts --verify-no-changes
dotnet msbuild (Join-Path $root 'TwinkleGa.slnx') -restore -property:Lint=true -verbosity:quiet -nologo

$lastColumn = 140
$scriptExtensions = '.ps1', '.psm1', '.psd1'
$codeExtensions = $scriptExtensions + '.cs', '.ps1xml', '.py', '.cpp', '.sh'

# These stand for users' scripts: they prove that a script written for the first release still works, so they are never reformatted.
$releasedTests = 'Cache', 'Compiler', 'Constraints', 'Distribution', 'Documentation', 'Export-GaReport', 'Failures', 'Fit', 'FitFiles',
    'FitNumbers', 'Get-GaProblem', 'Invoke-TwinkleGa', 'Journal', 'JournalCrash', 'Measure-GaVariant', 'PublicSurface', 'ReportInBrowser',
    'Rows', 'ScriptBlocks', 'Sessions', 'Shell', 'SplitStudy', 'Stopping', 'Threads', 'Variables'
$frozen = $releasedTests.ForEach({ "tests/Module/$_.Tests.ps1" }) + 'tests/Module/Samples/New-Journal1Problem.ps1'

$aliases = (Get-Alias).Name
$findings = foreach ($file in Get-ChildItem -LiteralPath $root -Recurse -File | Where-Object Extension -In $codeExtensions) {
    $path = [IO.Path]::GetRelativePath($root, $file.FullName).Replace('\', '/')
    if ($path.StartsWith('.')) {
        continue
    }

    if ($path -notin $frozen) {
        foreach ($long in Select-String -LiteralPath $file.FullName -Pattern "^.{$lastColumn}.") {
            "${path}:$($long.LineNumber): the line has $($long.Line.Length) columns; the limit is $lastColumn."
        }
    }
    if ($file.Extension -notin $scriptExtensions) {
        continue
    }

    $parseErrors = $null
    $tree = [Parser]::ParseFile($file.FullName, [ref] $null, [ref] $parseErrors)
    $parseErrors.ForEach({ "${path}:$($_.Extent.StartLineNumber): $($_.Message)" })
    foreach ($node in $tree.FindAll({ $true }, $true)) {
        $where = "${path}:$($node.Extent.StartLineNumber)"
        if ($node -is [CommandAst] -and $node.GetCommandName() -in $aliases) {
            "${where}: '$($node.GetCommandName())' is an alias; write the command's name."
        }
        $needsType = $node -is [ParameterAst] -and -not $path.StartsWith('tests')
        if ($needsType -and -not $node.Attributes.Where({ $_ -is [TypeConstraintAst] })) {
            "${where}: the parameter $($node.Name) has no type."
        }
    }
}

if ($findings) {
    $findings
    exit 1
}
'Lint found nothing.'
