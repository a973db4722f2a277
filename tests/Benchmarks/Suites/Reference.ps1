# The paper's six variants, 100 runs each, beside the paper's tables and 400 runs of an independent program.
$file = Join-Path $SharedData 'paper-results.csv'
if (-not (Test-Path -LiteralPath $file)) {
    return "Skipped: the figures are read from $file, which is absent."
}

$runCount, $referenceCount = 100, 400

# The difference between two shares, in standard errors. They are pooled, since either may be 0.
function Get-ShareError([int] $Count, [double] $Reference) {
    $pooled = ($Count + $Reference * $referenceCount) / ($runCount + $referenceCount)
    $standardError = [Math]::Sqrt($pooled * (1 - $pooled) * (1 / $runCount + 1 / $referenceCount))
    $pooled -in 0, 1 ? 0.0 : ($Count / $runCount - $Reference) / $standardError
}

$differences = [Collections.Generic.List[double]]::new()
$lines = foreach ($known in Import-Csv -LiteralPath $file) {
    $runs = Measure-GaVariant $known.Problem -Variant $known.Variant -Runs $runCount -Seed 1 -PerRun
    $ours = $runs | Measure-GaVariant

    # The median is given to six decimals, and many runs can end in one valley that close to it. Those are ties.
    $fewest, $most = -5e-7, 5e-7 | ForEach-Object { ($runs.BestValue -lt ([double] $known.ReferenceMedian + $_)).Count }
    $medianError = Get-ShareError ([Math]::Clamp($runCount -shr 1, $fewest, $most)) 0.5
    $successError = Get-ShareError $ours.Successes $known.ReferenceSuccessShare
    $differences.AddRange([double[]] ($medianError, $successError))
    [pscustomobject]@{
        Case           = "$($known.Problem) $($known.Variant)"
        Best           = '{0:G5} ({1})' -f $ours.Best, $known.PaperBest
        Mean           = '{0:G5} ({1})' -f $ours.Mean, $known.PaperMean
        Deviation      = '{0:G3} ({1})' -f $ours.StandardDeviation, $known.PaperStandardDeviation
        Evaluations    = '{0:N0} ({1:N0})' -f $ours.MeanEvaluations, [int] $known.PaperEvaluations
        Median         = '{0:G6} [{1:G6}]' -f $ours.Median, [double] $known.ReferenceMedian
        'Solved, %'    = '{0} [{1:F0}]' -f $ours.Successes, (100 * $known.ReferenceSuccessShare)
        'Median error' = '{0:F1}' -f $medianError
        'Solved error' = '{0:F1}' -f $successError
    }
}

Write-Table 'Ours (the paper''s) [the independent program''s]; errors are in standard errors' $lines

# Chance alone takes one of 60 differences past 3.3 standard errors about once in 20 studies.
$largest = ($differences | ForEach-Object { [Math]::Abs($_) } | Measure-Object -Maximum).Maximum
$measured = 'the largest of {0} is {1:F1}' -f $differences.Count, $largest
Write-Target 'every median and share solved is within 3.3 standard errors of the reference' $measured ($largest -le 3.3)
