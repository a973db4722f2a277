# The problem of journal-1.jsonl. Neither file may change: together they stand for the journals that users already have.
$weights = @{ fast = 2; small = 0.5 }
function Get-Weight([string] $Mode) { $weights[$Mode] ?? $(throw 'No such mode.') }

$variables = (New-GaVariable size 1 40 -Integer), (New-GaVariable mode -Choice fast, small, broken), (New-GaVariable gaps 0 1 -Dimension 2)
New-GaProblem -Name Sample -Variable $variables -Constraint { $_.Bytes -le 20000 } -Objective {
    [ordered]@{ Value = $gaps[0] + $gaps[1] - $size * (Get-Weight $mode); Bytes = [long] 1KB * $size; Took = [timespan]::FromSeconds($size) }
}
