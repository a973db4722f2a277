# TGA on a script block in the first five CPU seconds of a new shell, against pagmo on native code.
$pagmo = Build-PagmoDriver pagmo_speed
if (-not $pagmo) {
    return
}

$results = foreach ($work in $SpeedWorkloads) {
    $arguments = $work.Function, $work.Dimension, $work.Population, $work.Generations
    $work + @{
        Name  = '{0}, n = {1}, {2} x {3}' -f $arguments
        Ours  = Measure-ColdRate @arguments
        Pagmo = & $pagmo @arguments | ConvertFrom-Csv -Header Name, Rate | Sort-Object { [double]$_.Rate } -Bottom 1
    }
}

Write-Table 'Millions of evaluations per CPU second, from the first run on' @(foreach ($result in $results) {
        [pscustomobject]@{
            'Work'            = $result.Name
            'TwinkleGa'       = '{0:G3}' -f ($result.Ours / 1e6)
            "pagmo's fastest" = '{0:G3} ({1})' -f ($result.Pagmo.Rate / 1e6), $result.Pagmo.Name
            'Times pagmo'     = '{0:F2}' -f ($result.Ours / $result.Pagmo.Rate)
        }
    })
foreach ($result in $results) {
    $ratio = $result.Ours / $result.Pagmo.Rate
    $aim = $result.ColdAim ? ", aiming for $($result.ColdAim)x" : ''
    $target = "$($result.Name) runs at least $($result.Least)x as fast as pagmo in a new shell$aim"
    Write-Target $target ('{0:F2}x' -f $ratio) ($ratio -ge $result.Least)
}
