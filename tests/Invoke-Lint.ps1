<#
.SYNOPSIS
Checks formatting, runs the .NET analyzers and nullable checks as errors, and parses every script.
#>
using namespace System.Management.Automation.Language

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$root = Split-Path $PSScriptRoot

dotnet format whitespace $root --folder --exclude .artifacts --verify-no-changes
dotnet msbuild (Join-Path $root 'TwinkleGa.slnx') -restore -property:Lint=true -verbosity:quiet -nologo

$aliases = (Get-Alias).Name
$findings = foreach ($file in Get-ChildItem -LiteralPath $root -Recurse -File | Where-Object { $_.Extension -in '.ps1', '.psm1', '.psd1' }) {
    $path = [IO.Path]::GetRelativePath($root, $file.FullName)
    if ($path.StartsWith('.')) {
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
        if ($node -is [ParameterAst] -and -not $path.StartsWith('tests') -and -not $node.Attributes.Where({ $_ -is [TypeConstraintAst] })) {
            "${where}: the parameter $($node.Name) has no type."
        }
    }
}

if ($findings) {
    $findings
    exit 1
}
'Lint found nothing.'
