# Writes objects as a Markdown table: the first column aligned left, and the figures right.
function Write-Table([string] $Title, [object[]] $Row) {
    $names = @($Row[0].PSObject.Properties.Name)
    $widths = @{}
    foreach ($name in $names) {
        $widths[$name] = (@($name; '---'; $Row | ForEach-Object { "$($_.$name)" }) | Measure-Object Length -Maximum).Maximum
    }
    $line = {
        param([scriptblock] $Cell)
        $cells = foreach ($name in $names) { "{0,$(($name -eq $names[0] ? -1 : 1) * $widths[$name])}" -f (& $Cell) }
        "| $($cells -join ' | ') |"
    }

    "`n### $Title`n"
    & $line { $name }
    & $line { '-' * ($widths[$name] - 1) + ($name -eq $names[0] ? '-' : ':') }
    foreach ($item in $Row) {
        & $line { "$($item.$name)" }
    }
}

function Write-Target([string] $Target, [string] $Measured, [bool] $IsMet) {
    "`n- $($IsMet ? 'Met' : 'MISSED'): $Target ($Measured)."
}
