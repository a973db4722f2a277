# What a run adds to a block that PowerShell has to run, against a C# loop that only calls InvokeReturnAsIs.
Import-BareLoop
$loop = [TwinkleGa.Benchmarks.BareLoop]::new(100, 10)
$pair = { param($a, $b) $a * $a + $b * $b }
function Get-Square([double] $Number) { $Number * $Number }
$caller = { param($a, $b) (Get-Square $a) + $b * $b }
$ranges = @{ a = -5.12, 5.12; b = -5.12, 5.12 }

$results = foreach ($case in @(
        @{ Name = 'Sphere, n = 10'; Problem = New-Workload Sphere 10 -NoCompile; Bare = { $loop.WithVector($Objectives.Sphere, 50) } }
        @{
            Name    = 'Two variables, with param()'
            Problem = New-GaProblem $pair -Variable $ranges -NoCompile
            Bare    = { $loop.WithPair($pair, 50) }
        }
        @{
            Name    = 'Two variables, by name'
            Problem = New-GaProblem { $a * $a + $b * $b } -Variable $ranges -NoCompile
            Bare    = { $loop.WithPair($pair, 50) }
        }
        @{
            Name    = 'A call of a function'
            Problem = New-GaProblem $caller -Variable $ranges -NoCompile
            Bare    = { $loop.WithPair($caller, 50) }
        }
    )) {
    # The two take turns, since the JIT goes on improving PowerShell's own code for some seconds.
    $rounds = 1..3 | ForEach-Object { @{ Bare = Measure-Rate $case.Bare; Ours = Measure-RunRate $case.Problem 100 50 } }
    @{ Name = $case.Name; Bare = 1e6 / (Get-Median $rounds.Bare); Ours = 1e6 / (Get-Median $rounds.Ours) }
}

Write-Table 'CPU microseconds for an evaluation with -NoCompile' @(foreach ($result in $results) {
        [pscustomobject]@{
            'Block'     = $result.Name
            'In a run'  = '{0:F2}' -f $result.Ours
            'Bare loop' = '{0:F2}' -f $result.Bare
            'Ratio'     = '{0:F2}' -f ($result.Ours / $result.Bare)
        }
    })
$worst = ($results | ForEach-Object { $_.Ours / $_.Bare } | Measure-Object -Maximum).Maximum
Write-Target 'an uncompiled block costs at most 1.5x the bare loop' ('at most {0:F2}x' -f $worst) ($worst -le 1.5)
