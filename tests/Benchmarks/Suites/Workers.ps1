# Threads and sessions on an objective that sleeps, the cost of a call on each, and a long journal. All by the clock.
. (Join-Path $Checkout 'tests/Module/SshServer.ps1')

$sleeper = New-GaProblem -Dimension 8 -LowerBound -5 -UpperBound 5 -Objective {
    Start-Sleep -Milliseconds 100
    $sum = 0.0
    foreach ($v in $x) { $sum += $v * $v - 10 * [Math]::Cos(2 * [Math]::PI * $v) }
    $sum
}
$instant = New-Workload Sphere 8 -NoCompile

function Measure-Run([object] $Problem, [hashtable] $Setting) {
    (Measure-Command { Invoke-TwinkleGa $Problem -Seed 1 -Final @Setting }).TotalSeconds
}

function Write-Speedup([string] $Title, [int] $Evaluations, [hashtable] $One, [hashtable] $Many, [double] $Wanted) {
    $results = foreach ($variant in 'TGA', 'Auto') {
        $run = @{ Variant = $variant; MaxEvaluations = $Evaluations }
        $alone, $together = (Measure-Run $sleeper ($run + $One)), (Measure-Run $sleeper ($run + $Many))
        [pscustomobject]@{
            Variant  = $variant
            'One, s' = [Math]::Round($alone, 1)
            'All, s' = [Math]::Round($together, 1)
            Ratio    = [Math]::Round($alone / $together, 2)
        }
    }
    Write-Table "$Title, $Evaluations evaluations of 100 ms, 8 variables" $results
    $least = ($results.Ratio | Measure-Object -Minimum).Minimum
    Write-Target "$Title are at least ${Wanted}x faster than one" "at least ${least}x" ($least -ge $Wanted)
}

# The difference between a short run and a long one leaves out the cost of starting.
function Measure-Call([string] $Way, [hashtable] $Setting, [int] $Calls) {
    $short, $long = foreach ($count in 1, $Calls) {
        Get-Median (1..3 | ForEach-Object { Measure-Run $instant ($Setting + @{ Variant = 'TGA'; MaxEvaluations = $count }) })
    }
    [pscustomobject]@{
        Way          = $Way
        'A run, ms'  = '{0:F0}' -f (1e3 * $short)
        'A call, ms' = '{0:G2}' -f (1e3 * ($long - $short) / ($Calls - 1))
    }
}

$folder = [IO.Directory]::CreateTempSubdirectory().FullName
$server = $null
try {
    Write-Speedup '8 threads' 400 @{} @{ ThrottleLimit = 8 } 6
    $costs = (Measure-Call 'Two threads' @{ ThrottleLimit = 2 } 20000), (Measure-Call 'A timeout' @{ EvaluationTimeoutSeconds = 60 } 2000)

    if (Find-Sshd) {
        $server = Start-SshServer $folder
        $sessions = Connect-SshServer $server 4
        $first = Measure-Run $instant @{ Session = $sessions[0]; MaxEvaluations = 1 }
        "`nA session's first run, which sends the assemblies, takes {0:F1} s." -f $first
        $null = Measure-Run $sleeper @{ Session = $sessions; Variant = 'TGA'; MaxEvaluations = 80 }
        Write-Speedup '4 sessions' 200 @{ Session = $sessions[0] } @{ Session = $sessions } 3
        $costs += Measure-Call 'A session on loopback' @{ Session = $sessions[0] } 1000
    }
    else {
        "`nSessions are skipped: install openssh-server and openssh-client."
    }
    Write-Table 'The cost of an uncompiled block that does next to nothing' $costs

    $long = @{ Variant = 'TGA'; MaxEvaluations = 1000000; Journal = Join-Path $folder 'long.jsonl' }
    $written, $resumed = 1, 2 | ForEach-Object { Measure-Run (Get-GaProblem Rastrigin -Dimension 8) $long }
    Write-Table 'A journal of a million evaluations, 8 variables' @(
        [pscustomobject]@{
            MB           = [int] ((Get-Item $long.Journal).Length / 1MB)
            'Written, s' = '{0:F1}' -f $written
            'Resumed, s' = '{0:F1}' -f $resumed
        }
    )
    Write-Target 'a million lines resume in under ten seconds' ('{0:F1} s' -f $resumed) ($resumed -lt 10)
}
finally {
    if ($server) {
        Stop-SshServer $server
    }
    Remove-Item -LiteralPath $folder -Recurse -Force
}
