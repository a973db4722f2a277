# From a long file to the estimates, beside pandas with curve_fit. Each run is the first fit of a new process, after its imports.
function Write-Sample([string] $Path, [int] $Count) {
    $random = [Random]::new(1)
    $writer = [IO.StreamWriter]::new($Path)
    $writer.WriteLine('Sample,Hours,Mass')
    foreach ($row in 1..$Count) {
        $hours = 20 * $random.NextDouble()
        $mass = 240 * (1 - [Math]::Exp(-0.3 * $hours)) + 10 * ($random.NextDouble() - 0.5)
        $writer.WriteLine([string]::Format([cultureinfo]::InvariantCulture, 'S{0},{1:F4},{2:F2}', $row, $hours, $mass))
    }
    $writer.Dispose()
}

$measure = {
    param([string] $Path)
    Import-Module $Manifest
    $arguments = @{
        Model    = { $top * (1 - [Math]::Exp(-$rate * $Hours)) }
        Data     = $Path
        Response = 'Mass'
        Variable = @{ top = 0, 1000; rate = 0, 5 }
    }
    $heap = [GC]::GetTotalMemory($true)
    $resident = [Environment]::WorkingSet
    $cpu = [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $problem = New-GaProblem @arguments
    $read = $clock.Elapsed.TotalSeconds
    $fit = Invoke-TwinkleGa $problem -Seed 1 -Final
    $searched = $clock.Elapsed.TotalSeconds
    $rate, $top = Get-GaEstimate $fit
    $first = @{
        Seconds   = $clock.Elapsed.TotalSeconds
        Cpu       = ([Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime - $cpu).TotalSeconds
        Read      = $read
        Search    = $searched - $read
        Rate      = $rate.Value
        RateError = $rate.StandardError
        Peak      = [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64 - $resident
        Held      = [GC]::GetTotalMemory($true) - $heap
    }

    # The same again, now that .NET has compiled the module's code.
    $clock.Restart()
    $null = New-GaProblem @arguments | Invoke-TwinkleGa -Seed 1 -Final | Get-GaEstimate
    ConvertTo-Json ($first + @{ Again = $clock.Elapsed.TotalSeconds })
}

$python = Find-Scipy
if ($python -and 'True' -ne (& $python -c 'import importlib.util; print(importlib.util.find_spec(''pandas'') is not None)')) {
    Write-Warning 'pandas is skipped. Install it with: sudo apt install python3-pandas (or: pip install pandas)'
    $python = $null
}

$path = [IO.Path]::GetTempFileName()
$command = [scriptblock]::Create("& {$measure} '$($path.Replace("'", "''"))'")
try {
    $small, $large = foreach ($rows in 100000, 1000000) {
        Write-Sample $path $rows
        $runs = 1..($rows -eq 1000000 ? 3 : 1)
        $ours = $runs | ForEach-Object { Invoke-NewShell $command | ConvertFrom-Json }
        $peer = $python ? ($runs | ForEach-Object { & $python (Get-PeerFile 'pandas_fit.py') $path | ConvertFrom-Json }) : @()
        @{ Rows = $rows; Ours = $ours | Sort-Object Seconds -Top 1; Peer = $peer | Sort-Object Seconds -Top 1 }
    }
}
finally {
    Remove-Item -LiteralPath $path
}

Write-Table 'A growth curve with two variables, from a file of three columns (seconds)' @(foreach ($size in $small, $large) {
        [pscustomobject]@{
            Rows                   = '{0:N0}' -f $size.Rows
            Reading                = '{0:F2}' -f $size.Ours.Read
            Search                 = '{0:F2}' -f $size.Ours.Search
            'In all (CPU)'         = '{0:F2} ({1:F2})' -f $size.Ours.Seconds, $size.Ours.Cpu
            'A second fit'         = '{0:F2}' -f $size.Ours.Again
            'pandas (CPU)'         = '{0:F2} ({1:F2})' -f $size.Peer.Seconds, $size.Peer.Cpu
            'Held, MB'             = '{0:F1}' -f ($size.Ours.Held / 1e6)
            'Rise of the peak, MB' = '{0:F0}' -f ($size.Ours.Peak / 1e6)
        }
    })
foreach ($measured in 'Held', 'Peak') {
    $growth = $large.Ours.$measured / $small.Ours.$measured
    Write-Target "with ten times the rows, memory ($measured) grows at most 13-fold" ('{0:F1}x' -f $growth) ($growth -le 13)
}
if ($python) {
    $distance = [Math]::Abs($large.Ours.Rate - $large.Peer.Rate) / $large.Peer.RateError
    $errorRatio = $large.Ours.RateError / $large.Peer.RateError
    $agrees = $distance -lt 0.01 -and [Math]::Abs($errorRatio - 1) -lt 1e-3
    Write-Target 'the rate and its error are those of curve_fit' ('{0:G2} errors apart; {1:F4}x' -f $distance, $errorRatio) $agrees
    $ratio = $large.Ours.Seconds / $large.Peer.Seconds
    Write-Target 'a million rows take at most three times as long as in pandas' ('{0:F2}x' -f $ratio) ($ratio -le 3)
    Write-Target 'they take less time than in pandas' ('{0:F2}x' -f $ratio) ($ratio -lt 1)
}
