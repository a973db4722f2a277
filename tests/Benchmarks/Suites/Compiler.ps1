# Compiled blocks against the same formulas written in C#, each called by the same bare loop.
Add-Type -LiteralPath (Get-PeerFile 'HandWritten.cs') -CompilerOptions '-optimize+'
$peers = [TwinkleGa.Benchmarks.HandWritten]
$rows = 0..99 | ForEach-Object { [pscustomobject]@{ Hours = $peers::Hours[$_]; Mass = $peers::Mass[$_] } }
$vector = @{ Dimension = 30; LowerBound = -5; UpperBound = 5 }
$cases = @(
    @{ Name = 'Sphere, foreach'; Peer = 'Sphere'; Problem = New-GaProblem @vector { $s = 0; foreach ($v in $x) { $s += $v * $v }; $s } }
    @{
        Name    = 'Sphere, for'
        Peer    = 'Sphere'
        Problem = New-GaProblem @vector { $s = 0; for ($i = 0; $i -lt $x.Count; $i++) { $s += $x[$i] * $x[$i] }; $s }
    }
    @{
        Name    = 'Sphere, range'
        Peer    = 'Sphere'
        Problem = New-GaProblem @vector { $s = 0; foreach ($i in 0..($x.Count - 1)) { $s += $x[$i] * $x[$i] }; $s }
    }
    @{ Name = 'Rosenbrock'; Peer = 'Rosenbrock'; Problem = New-GaProblem @vector {
            $s = 0
            for ($i = 0; $i -lt $x.Count - 1; $i++) {
                $bend, $slope = ($x[$i + 1] - $x[$i] * $x[$i]), (1 - $x[$i])
                $s += 100 * $bend * $bend + $slope * $slope
            }
            $s
        }
    }
    @{ Name = 'Rastrigin'; Peer = 'Rastrigin'; Problem = New-GaProblem @vector $Objectives.Rastrigin }
    @{ Name = 'A model, 100 rows'; Peer = 'Saturation'
        Problem = New-GaProblem -Model { $top * $Hours / ($half + $Hours) } -Data $rows -Response Mass `
            -Variable ([ordered]@{ top = 0, 100; half = 0, 10 })
    }
)

$point = [double[]] (1..30 | ForEach-Object { $_ / 7 })
Write-Table 'CPU nanoseconds for a call, with 30 variables' @(foreach ($case in $cases) {
        $loops = $peers::LoopCompiled($case.Problem, $point), $peers::Loop($case.Peer, $point)
        if ($loops[0].Invoke(1) -ne $loops[1].Invoke(1)) {
            throw "$($case.Name) differs from its peer."
        }

        $rounds = Measure-InTurn $loops 200000
        [pscustomobject]@{
            'Block'    = $case.Name
            'Compiled' = '{0:F1}' -f $rounds.First
            'C#'       = '{0:F1}' -f $rounds.Second
            'Ratio'    = '{0:F2}' -f $rounds.Ratio
        }
    })
