# The models' own time, and what four workers gain on 100 slow evaluations. All by the clock.
function New-RippledProblem([int] $Milliseconds) {
    New-GaProblem -Dimension 10 -LowerBound -4 -UpperBound 5 -Objective {
        if ($Milliseconds) { Start-Sleep -Milliseconds $Milliseconds }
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
