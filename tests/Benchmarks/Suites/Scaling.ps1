# The time for one gene of one evaluation, at ten times the population and at ten times the variables.
# The first size fits the processor's cache; ten times the second does not.
$results = foreach ($size in @(200, 100), @(1000, 1000)) {
    $base = $null
    foreach ($factor in @(1, 1), @(10, 1), @(1, 10)) {
        $population, $dimension = ($size[0] * $factor[0]), ($size[1] * $factor[1])
        $nanoseconds = 1e9 / $dimension / (Measure-RunRate (New-Workload Sphere $dimension) $population 20)
        $base ??= $nanoseconds
        @{ Population = $population; Dimension = $dimension; Nanoseconds = $nanoseconds; Growth = $nanoseconds / $base }
    }
}

Write-Table 'TGA on Sphere, 20 generations' @(foreach ($result in $results) {
        [pscustomobject]@{
            'Population x variables' = '{0:N0} x {1:N0}' -f $result.Population, $result.Dimension
            'CPU ns per gene'        = '{0:F2}' -f $result.Nanoseconds
            'Against its base size'  = '{0:F2}' -f $result.Growth
        }
    })
$worst = ($results.Growth | Measure-Object -Maximum).Maximum
Write-Target 'the time per gene grows by no more than a third' ('at most {0:F2}x' -f $worst) ($worst -le 4 / 3)
