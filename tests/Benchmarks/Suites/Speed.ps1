# TGA on a script block, against pagmo on native code, SciPy on NumPy, and the function alone in C#.
$pagmo = Build-PagmoDriver pagmo_speed
$python = Find-Scipy
Import-BareLoop

$results = foreach ($work in $SpeedWorkloads) {
    $problem = New-Workload $work.Function $work.Dimension
    $loop = [TwinkleGa.Benchmarks.BareLoop]::new($work.Population, $work.Dimension)
    $arguments = $work.Function, $work.Dimension, $work.Population, $work.Generations

    # The contenders take turns, so that a change in the machine's speed falls on all.
    $rounds = foreach ($turn in 1..3) {
        $ours = Measure-RunRate $problem $work.Population $work.Generations
        $algorithms = $pagmo ? (& $pagmo @arguments | ConvertFrom-Csv -Header Name, Rate) : @()
        @{
            Ours  = $ours
            Pagmo = $algorithms | Sort-Object { [double]$_.Rate } -Bottom 1
            Bare  = Measure-Rate { $loop.Native($work.Function, $work.Generations) }
        }
    }
    $work + @{
        Name      = '{0}, n = {1}, {2} x {3}' -f $arguments
        Evaluator = $problem.Evaluator
        Ours      = Get-Median $rounds.Ours
        Bare      = Get-Median $rounds.Bare
        Pagmo     = $pagmo ? @($rounds.Pagmo | Sort-Object { [double]$_.Rate })[1] : $null
        Scipy     = $python ? [double](& $python (Get-PeerFile 'scipy_speed.py') @arguments) : $null
    }
}

Write-Table 'Millions of evaluations per CPU second' @(foreach ($result in $results) {
        [pscustomobject]@{
            'Work'            = $result.Name
            'Evaluator'       = $result.Evaluator
            'TwinkleGa'       = '{0:G3}' -f ($result.Ours / 1e6)
            "pagmo's fastest" = $pagmo ? '{0:G3} ({1})' -f ($result.Pagmo.Rate / 1e6), $result.Pagmo.Name : ''
            'Times pagmo'     = $pagmo ? '{0:F2}' -f ($result.Ours / $result.Pagmo.Rate) : ''
            'SciPy'           = $python ? '{0:G3}' -f ($result.Scipy / 1e6) : ''
            'Times SciPy'     = $python ? '{0:F0}' -f ($result.Ours / $result.Scipy) : ''
            'Bare function'   = '{0:G3}' -f ($result.Bare / 1e6)
            'Share of bare'   = '{0:P0}' -f ($result.Ours / $result.Bare)
        }
    })
foreach ($result in $results | Where-Object Pagmo) {
    $ratio = $result.Ours / $result.Pagmo.Rate
    $target = "$($result.Name) runs at least $($result.Least)x as fast as pagmo, aiming for $($result.Aim)"
    Write-Target $target ('{0:F2}x' -f $ratio) ($ratio -ge $result.Least)
}
