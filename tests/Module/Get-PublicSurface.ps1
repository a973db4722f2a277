<#
.SYNOPSIS
Lists what users' scripts can depend on, one fact to a line. PublicSurface.txt is its output.
#>
$module = Get-Module TwinkleGa
$module ??= Import-Module "$PSScriptRoot/../../TwinkleGa.psd1" -PassThru

function Format-Type([type] $Type) {
    $Type.ToString() -replace 'System\.(\w+\.)*' -replace '`\d'
}

foreach ($command in $module.ExportedCommands.Values | Sort-Object Name) {
    foreach ($set in $command.ParameterSets | Sort-Object Name) {
        $common = [Management.Automation.Cmdlet]::CommonParameters
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn $common | Sort-Object Name) {
            # An alias that only keeps an abbreviation working has a line of its own, so that the parameter's line stays.
            $abbreviations, $aliases = $parameter.Aliases.Where({ $parameter.Name -like "$_*" }, 'Split')
            $abbreviations.ForEach({ "abbreviation $($command.Name) ($($set.Name)) -$_ for -$($parameter.Name)" })
            $traits = @(
                if ($parameter.IsMandatory) { 'mandatory' }
                if ($parameter.Position -ge 0) { "position $($parameter.Position)" }
                if ($parameter.ValueFromPipeline) { 'pipeline' }
                $aliases.ForEach({ "alias $_" })
            )
            $typeName = Format-Type $parameter.ParameterType
            "parameter $($command.Name) ($($set.Name)) -$($parameter.Name) [$typeName] $($traits -join ', ')".TrimEnd()
        }
    }
}

$types = [TwinkleGa.Problem], [TwinkleGa.Variant] | ForEach-Object { $_.Assembly.GetExportedTypes() } | Sort-Object FullName
foreach ($type in $types) {
    "type $($type.FullName)"
    if (-not $type.IsSubclassOf([Management.Automation.Cmdlet])) {
        $type.GetMembers('Public, Instance, Static, DeclaredOnly') |
            Where-Object { $_.MemberType -eq 'Constructor' -or -not $_.IsSpecialName } |
            ForEach-Object { "member $($type.Name): $($_.ToString() -replace 'System\.(\w+\.)*' -replace '`\d')" } | Sort-Object
    }
}

$journal = Join-Path ([IO.Path]::GetTempPath()) "$(New-Guid).jsonl"
try {
    $generation = New-GaProblem { $x } -Variable @{ x = 0, 1 } |
        Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2 -IncludePopulation -Final -Journal $journal
    $rows = [ordered]@{
        generation = $generation
        individual = $generation.Population[0]
        journal    = (Import-GaJournal $journal)[0]
        fit        = New-GaProblem -Model { $x * $t } -Data @{ t = 1; y = 1 }, @{ t = 2; y = 2 } -Response y -Variable @{ x = 0, 1 } |
            Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2 -Final
    }
}
finally {
    Remove-Item -LiteralPath $journal -ErrorAction Ignore
}
foreach ($kind in $rows.Keys) {
    $row = $rows[$kind]
    $row.PSObject.Properties.ForEach({ "column $($row.PSTypeNames[0]) ($kind) $($_.Name) [$(Format-Type ($_.Value ?? '').GetType())]" })
}
