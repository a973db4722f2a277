# Fits of NIST's nonlinear regression sets from their bounds and from their names alone, against SciPy with its defaults.
$folder = Join-Path $SharedData 'nist'
if (-not (Test-Path -LiteralPath $folder)) {
    return "Skipped: the data is read from $folder, which is absent."
}

$sets = Get-Content -LiteralPath (Join-Path $folder 'problems.json') -Raw | ConvertFrom-Json -AsHashtable
$runs = @(foreach ($set in $sets) {
        $data = Join-Path $folder "$($set.name).csv"
        $declarations = [ordered]@{ TwinkleGa = $set.bounds; 'Names alone' = [string[]]($set.bounds.Keys | Sort-Object) }
        foreach ($method in $declarations.Keys) {
            $problem = New-GaProblem -Model ([scriptblock]::Create($set.model)) -Data $data -Response y -Variable $declarations[$method]
            foreach ($seed in 101..110) {
                $started = Get-CpuSecond
                $fit = Invoke-TwinkleGa $problem -Seed $seed -Final
                [pscustomobject]@{ Set = $set.name; Method = $method; Rss = $fit.BestValue; Seconds = (Get-CpuSecond) - $started }
            }
        }
    })
if ($python = Find-Scipy) {
    $runs += & $python (Get-PeerFile 'scipy_fit.py') $folder 3 | ConvertFrom-Csv -Header Set, Method, Rss, Seconds
}

$methods = $runs.Method | Select-Object -Unique
$results = foreach ($set in $sets) {
    foreach ($method in $methods) {
        $own = @($runs | Where-Object { $_.Set -eq $set.name -and $_.Method -eq $method })
        $solved = @($own | Where-Object { [Math]::Abs([double]$_.Rss / $set.rss - 1) -le 1e-6 })
        @{ Set = $set.name; Method = $method; Solved = $solved.Count; Runs = $own.Count; Seconds = Get-Median $own.Seconds }
    }
}

Write-Table 'Runs that reach the certified sum of squares within 1e-6 (median CPU seconds)' @(
    foreach ($set in $sets) {
        $row = [ordered]@{ Set = $set.name }
        $results | Where-Object Set -EQ $set.name |
            ForEach-Object { $row[$_.Method] = '{0} of {1} ({2:F2})' -f $_.Solved, $_.Runs, $_.Seconds }
        [pscustomobject]$row
    }
    $row = [ordered]@{ Set = 'Solved in most runs' }
    foreach ($method in $methods) {
        $solved = @($results | Where-Object { $_.Method -eq $method -and $_.Solved -gt $_.Runs / 2 })
        $row[$method] = '{0} of {1}' -f $solved.Count, $sets.Count
    }
    [pscustomobject]$row
)
$ours = $results | Where-Object Method -EQ TwinkleGa
$fewest, $longest = ($ours.Solved | Measure-Object -Minimum).Minimum, ($ours.Seconds | Measure-Object -Maximum).Maximum
Write-Target 'all 10 seeds solve each set' "at least $fewest" ($fewest -eq 10)
Write-Target 'a fit takes a second or less' ('the slowest median is {0:F2} s' -f $longest) ($longest -le 1)
$fromNames = @($results | Where-Object { $_.Method -eq 'Names alone' -and $_.Solved -gt $_.Runs / 2 }).Count
Write-Target 'most seeds solve at least 12 sets from names alone, aiming for 14' $fromNames ($fromNames -ge 12)
