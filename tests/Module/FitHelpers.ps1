# Writes lines as a file, byte for byte, and outputs its path.
function Save-Table([string[]] $Line, [Text.Encoding] $Encoding = [Text.UTF8Encoding]::new(), [string] $Ending = "`n") {
    $path = Join-Path $TestDrive 'table.csv'
    [IO.File]::WriteAllText($path, ($Line -join $Ending), $Encoding)
    $path
}

# Outputs what a fit reads, as "x=y" for each row, and then its warnings. Other arguments go to New-GaProblem.
function Read-Pair($Data, [string] $Column = 'x', [string] $Response = 'y') {
    $seen = [Collections.Generic.List[double]]::new()
    $model = [scriptblock]::Create("`$seen.Add(`${$Column}); `$seen.Count -eq `$row ? 1 : 0")
    $problem = New-GaProblem -Model $model -Data $Data -Response $Response -Variable @{ row = 0, 1000 } `
        -WarningVariable warnings -WarningAction SilentlyContinue @args
    $base = $problem.Evaluate(@{ row = 0 }).Value
    $pairs = foreach ($index in 1..$seen.Count) {
        # Predicting 1 for one row adds 1 - 2y to the sum of squares.
        $seen.Clear()
        $value = $problem.Evaluate(@{ row = $index }).Value
        "$($seen[$index - 1])=$([Math]::Round((1 + $base - $value) / 2, 4))"
    }
    $pairs -join ' '
    $warnings | ForEach-Object Message
}
