# The models' own time, and what workers gain on 100 slow evaluations. All by the clock.
function New-RippledProblem([int] $LeastMilliseconds, [int] $MostMilliseconds = $LeastMilliseconds) {
    New-GaProblem -Dimension 10 -LowerBound -4 -UpperBound 5 -Objective {
        if ($MostMilliseconds) { Start-Sleep -Milliseconds (Get-Random -Minimum $LeastMilliseconds -Maximum ($MostMilliseconds + 1)) }
        $sum = 0.0
        foreach ($v in $x) { $sum += $v * $v - 3 * [Math]::Cos(3 * $v) }
        $sum
    }.GetNewClosure()
}

$rows = Invoke-TwinkleGa (New-RippledProblem 0) -Seed 1 -MaxEvaluations 120
$from = $rows | Where-Object Evaluations -EQ 80
$own = 1000 * ($rows[-1].ElapsedSeconds - $from.ElapsedSeconds) / ($rows[-1].Evaluations - $from.Evaluations)
Write-Target 'An evaluation at 100 points and 10 variables takes at most 20 ms of our own' ('{0:F1} ms' -f $own) ($own -le 20)

$slow = New-RippledProblem 100
$one, $four = foreach ($workers in 1, 4) {
    (Measure-Command { Invoke-TwinkleGa $slow -Seed 1 -MaxEvaluations 100 -ThrottleLimit $workers -Final }).TotalSeconds
}
Write-Target 'Four workers are at least 2.5x faster than one on 100 evaluations' ('{0:F2}x' -f ($one / $four)) ($one / $four -ge 2.5)

$uneven = New-RippledProblem 200 1800
$journal = New-TemporaryFile
try {
    $whole = Measure-Command { Invoke-TwinkleGa $uneven -MaxEvaluations 100 -ThrottleLimit 8 -Asynchronous -Journal $journal -Final }
    $busy = 100 * (Import-GaJournal $journal | Measure-Object EvaluationSeconds -Sum).Sum / (8 * $whole.TotalSeconds)
}
finally {
    Remove-Item -LiteralPath $journal
}
Write-Target 'Eight asynchronous workers are over 85 % busy on 100 evaluations of 0.2 to 1.8 s' ('{0:F0} %' -f $busy) ($busy -gt 85)
