# The time and memory of a fit at 100,000 and 1,000,000 rows. Each size is measured in a new shell.
$measure = {
    param([int] $Rows)
    Import-Module $Manifest
    function Get-Cpu { [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime.TotalSeconds }
    function Write-Sample([string] $Path, [int] $Count) {
        $random, $writer = [Random]::new(1), [IO.StreamWriter]::new($Path)
        $writer.WriteLine('Sample,Hours,Mass')
        foreach ($row in 1..$Count) {
            $hours = 20 * $random.NextDouble()
            $mass = 240 * (1 - [Math]::Exp(-0.3 * $hours)) + 10 * ($random.NextDouble() - 0.5)
            $writer.WriteLine([string]::Format([cultureinfo]::InvariantCulture, 'S{0},{1:F4},{2:F2}', $row, $hours, $mass))
        }
        $writer.Dispose()
    }

    $path = [IO.Path]::GetTempFileName()
    $fit = @{
        Model    = { $top * (1 - [Math]::Exp(-$rate * $Hours)) }
        Data     = $path
        Response = 'Mass'
        Variable = @{ top = 0, 1000; rate = 0, 5 }
    }
    try {
        # A small file gets the code compiled, and leaves the peak of memory low.
        Write-Sample $path 5000
        1..20 | ForEach-Object { $null = New-GaProblem @fit | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 30 -Final }
        Write-Sample $path $Rows

        $heap, $resident, $started = [GC]::GetTotalMemory($true), [Environment]::WorkingSet, (Get-Cpu)
        $problem = New-GaProblem @fit
        $read = (Get-Cpu) - $started
        $held, $started = ([GC]::GetTotalMemory($true) - $heap), (Get-Cpu)
        $best = Invoke-TwinkleGa $problem -Seed 1 -Final
        $search = (Get-Cpu) - $started
        $peak = (Get-Process -Id $PID).PeakWorkingSet64 - $resident

        $started = Get-Cpu
        $null = Import-Csv -LiteralPath $path
        ConvertTo-Json @{
            Rows        = $Rows
            Read        = $read
            Import      = (Get-Cpu) - $started
            Search      = $search
            Evaluations = $best.Evaluations
            Rmse        = $best.Rmse
            Held        = $held
            Peak        = $peak
        }
    }
    finally {
        Remove-Item -LiteralPath $path
    }
}
$small, $large = foreach ($rows in 100000, 1000000) {
    Invoke-NewShell ([scriptblock]::Create("& {$measure} $rows")) | ConvertFrom-Json
}

Write-Table 'A growth curve with two variables, from a file of three columns (CPU seconds)' @(foreach ($size in $small, $large) {
        [pscustomobject]@{
            Rows                   = '{0:N0}' -f $size.Rows
            Reading                = '{0:F2}' -f $size.Read
            'Import-Csv'           = '{0:F2}' -f $size.Import
            Search                 = '{0:F2}' -f $size.Search
            Evaluations            = $size.Evaluations
            'Rmse (noise: 2.887)'  = '{0:F3}' -f $size.Rmse
            'Problem, MB'          = '{0:F1}' -f ($size.Held / 1e6)
            'Rise of the peak, MB' = '{0:F0}' -f ($size.Peak / 1e6)
        }
    })
$growths = [ordered]@{
    'the time to read'          = $large.Read / $small.Read
    'the time of an evaluation' = ($large.Search / $large.Evaluations) / ($small.Search / $small.Evaluations)
    "the problem's memory"      = $large.Held / $small.Held
    'the rise of the peak'      = $large.Peak / $small.Peak
}
foreach ($name in $growths.Keys) {
    Write-Target "with ten times the rows, $name grows at most 13-fold" ('{0:F1}x' -f $growths[$name]) ($growths[$name] -le 13)
}
