# Jobs written as people write PowerShell, compiled and with -NoCompile. An evaluation includes the constraints.
Add-Type -LiteralPath (Get-PeerFile 'HandWritten.cs') -CompilerOptions '-optimize+'
$random = [Random]::new(1)
$cargo = 1..40 | ForEach-Object { [pscustomobject]@{ Name = "box$_"; Mass = $random.Next(5, 60); Worth = $random.Next(5, 90) } } |
    ConvertTo-Csv | ConvertFrom-Csv
$towns = 1..30 | ForEach-Object { [pscustomobject]@{ Name = "town$_"; X = $random.Next(1000) / 10; Y = $random.Next(1000) / 10 } } |
    ConvertTo-Csv | ConvertFrom-Csv
$servers = 'north', 'south', 'east', 'west'
$risks = 0.04, 0.07, 0.11, 0.13, 0.16, 0.21, 0.24, 0.32
$oven = @{ Tick = 0.05; Power = 5.0 }
$daysOff = 2, 9, 13, 22, 25

function Test-Oven([double] $Gain, [double] $Reset) {
    $heat = $level = $backlog = $loss = $highest = 0.0
    for ($time = 0.0; $time -lt 15; $time += $oven.Tick) {
        $backlog += (1 - $level) * $oven.Tick
        $heat += ([Math]::Clamp($Gain * (1 - $level) + $Reset * $backlog, -$oven.Power, $oven['Power']) - $heat) * $oven.Tick
        $level += ($heat - $level) * $oven.Tick
        $loss += $time * [Math]::Abs(1 - $level) * $oven.Tick
        if ($level -gt $highest) { $highest = $level }
    }
    [pscustomobject]@{ Value = $loss; Overshoot = $highest - 1 }
}

# Draw gives a random point's coordinates.
$jobs = [ordered]@{
    'A knapsack over 40 rows of a CSV file'     = @{
        Draw       = { 0..39 | ForEach-Object { $random.Next(2) } }
        Variable   = New-GaVariable load 0 1 -Integer -Dimension 40
        Maximize   = $true
        Constraint = { $_.Mass -le 500 }
        Objective  = {
            $loaded = 0..39 | Where-Object { $load[$_] } | ForEach-Object { $cargo[$_] }
            @{ Value = ($loaded | Measure-Object Worth -Sum).Sum; Mass = ($loaded | Measure-Object Mass -Sum).Sum }
        }
    }
    'A portfolio of 8, with pipelines'          = @{
        Draw       = { 0..7 | ForEach-Object { $random.NextDouble() } }
        Variable   = New-GaVariable share 0 1 -Dimension 8
        Constraint = { ($share | Measure-Object -Sum).Sum -eq 1 }
        Objective  = { (0..7 | ForEach-Object { [Math]::Pow($share[$_] * $risks[$_], 2) } | Measure-Object -Sum).Sum }
    }
    'A controller, with a table of settings'    = @{
        Draw       = { (20 * $random.NextDouble()), (10 * $random.NextDouble()) }
        Variable   = @{ Gain = 0, 20; Reset = 0, 10 }
        Constraint = { $_.Overshoot -le 0.05 }
        Objective  = { Test-Oven -Gain $Gain -Reset $Reset }
    }
    'A roster, with arrays as measurements'     = @{
        Draw       = { 0..27 | ForEach-Object { $random.Next(2) } }
        Variable   = New-GaVariable duty 0 1 -Integer -Dimension 28
        Constraint = { $_.PerDay -eq 2 }, { $_.PerPerson -le 4 }
        Objective  = {
            $perDay = @(0) * 7
            $perPerson = @(0) * 4
            foreach ($person in 0..3) {
                foreach ($day in 0..6) {
                    if ($duty[$person * 7 + $day]) { $perDay[$day]++; $perPerson[$person]++ }
                }
            }
            @{ Value = $daysOff.Where{ $duty[$_] }.Count; PerDay = $perDay; PerPerson = $perPerson }
        }
    }
    'A route through 30 rows of a CSV file'     = @{
        Draw      = { 0..29 | Sort-Object { $random.Next() } }
        Variable  = New-GaVariable route -Permutation $towns
        Objective = {
            $length = 0.0
            for ($i = 0; $i -lt $route.Count; $i++) {
                $from, $to = $route[$i - 1], $route[$i]
                $length += [Math]::Sqrt([Math]::Pow($from.X - $to.X, 2) + [Math]::Pow($from.Y - $to.Y, 2))
            }
            $length
        }
    }
    'A placement of 40 rows, with a hashtable'  = @{
        Draw      = { 0..39 | ForEach-Object { $random.Next(4) } }
        Variable  = New-GaVariable place -Choice $servers -Dimension 40
        Objective = {
            $mass = @{}
            for ($i = 0; $i -lt 40; $i++) { $mass[$place[$i]] += [int] $cargo[$i].Mass }
            ($mass.Values | Measure-Object -Maximum).Maximum
        }
    }
}

function Measure-Evaluation([Action[int]] $Loop, [int] $Calls) {
    $evaluations = 0
    $started = Get-CpuSecond
    do {
        $Loop.Invoke($Calls)
        $evaluations += $Calls
        $spent = (Get-CpuSecond) - $started
    } while ($spent -lt 0.2)
    $spent / $evaluations * 1e6
}

$contests = foreach ($name in $jobs.Keys) {
    $definition = $jobs[$name].Clone()
    $definition.Remove('Draw')
    $points = [double[][]] (1..100 | ForEach-Object { , (& $jobs[$name].Draw) })
    $compiled, $plain = (New-GaProblem @definition), (New-GaProblem @definition -NoCompile)
    $loops = $compiled, $plain | ForEach-Object { [TwinkleGa.Benchmarks.HandWritten]::LoopScorer($_, $points) }
    @{ Name = $name; Evaluator = $compiled.Evaluator; Loops = $loops; Quick = @(); Slow = @() }
}

# The contenders take turns, and the best round of each counts: in the others the shell is still compiling itself.
foreach ($round in 1..6) {
    foreach ($contest in $contests) {
        $contest.Quick += Measure-Evaluation $contest.Loops[0] 5000
        $contest.Slow += Measure-Evaluation $contest.Loops[1] 100
    }
}

$rows = foreach ($contest in $contests) {
    $quick, $slow = ($contest.Quick | Measure-Object -Minimum).Minimum, ($contest.Slow | Measure-Object -Minimum).Minimum
    [pscustomobject]@{
        'Job'        = $contest.Name
        'Evaluator'  = $contest.Evaluator
        'Compiled'   = '{0:F2}' -f $quick
        '-NoCompile' = '{0:F1}' -f $slow
        'Times'      = [Math]::Floor($slow / $quick)
    }
}
Write-Table 'CPU microseconds for an evaluation' $rows
$least = ($rows | Select-Object -First 4 | Measure-Object Times -Minimum).Minimum
Write-Target 'Each of the first four jobs is at least 20x as fast compiled' "${least}x" ($least -ge 20)
