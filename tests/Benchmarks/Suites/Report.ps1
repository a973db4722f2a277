# A million rows into a page, beside Export-Csv of the same rows.
$folder = [IO.Directory]::CreateTempSubdirectory('twinklega-').FullName
$page, $table = (Join-Path $folder 'report.html'), (Join-Path $folder 'rows.csv')
$shapes = [ordered]@{
    'One run'    = { Invoke-TwinkleGa MultiPeak -Variant TGA -Seed 1 -PopulationSize 4 -MaxGenerations 1000000 }
    '2,000 runs' = {
        foreach ($seed in 1..2000) {
            Invoke-TwinkleGa Rastrigin3 -Variant ('SGA', 'TGA')[$seed % 2] -Seed $seed -PopulationSize 4 -MaxGenerations 500
        }
    }
}

# Passes rows on in batches, so that the time to make them can be left out.
filter Send-Batch([Collections.Generic.List[object]] $Batch, [hashtable] $Result) {
    $Batch.Add($_)
    if ($Batch.Count -eq 2000) {
        $started = Get-CpuSecond
        $Batch | Export-Csv -LiteralPath $table
        $between = Get-CpuSecond
        $Batch
        $Result.Ended = Get-CpuSecond
        $Result.Csv += $between - $started
        $Result.Report += $Result.Ended - $between
        $Batch.Clear()
    }
}

try {
    $results = foreach ($shape in $shapes.GetEnumerator()) {
        $result = @{ Rows = $shape.Key }
        & $shape.Value | Send-Batch ([Collections.Generic.List[object]]::new()) $result | Export-GaReport $page
        $result.Report += (Get-CpuSecond) - $result.Ended
        $result + @{ Bytes = (Get-Item -LiteralPath $page).Length }
    }
}
finally {
    Remove-Item -LiteralPath $folder -Recurse
}

Write-Table 'A million rows, in CPU seconds' @(foreach ($result in $results) {
        [pscustomobject]@{
            Rows              = $result.Rows
            'Export-GaReport' = '{0:F1}' -f $result.Report
            'Export-Csv'      = '{0:F1}' -f $result.Csv
            'Page, kB'        = '{0:F0}' -f ($result.Bytes / 1000)
        }
    })
$longest, $largest = ($results.Report | Measure-Object -Maximum).Maximum, ($results.Bytes | Measure-Object -Maximum).Maximum
$measured = '{0:F2} MB, {1:F1} s' -f ($largest / 1e6), $longest
Write-Target 'the page is under 2 MB and takes five seconds or less' $measured ($largest -lt 2e6 -and $longest -le 5)
