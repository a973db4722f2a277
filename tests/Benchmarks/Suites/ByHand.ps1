# How long a request by hand takes, by the clock, as the first command of a new shell once the module and problem are there.
$folder = [IO.Directory]::CreateTempSubdirectory().FullName
$env:TWINKLEGA_JOURNAL = Join-Path $folder 'copy.jsonl'
$problem = New-GaProblem -Dimension 6 -LowerBound -5 -UpperBound 5
$rastrigin = Get-GaProblem Rastrigin -Dimension 6

function New-Journal([int] $Results, [int] $AtOnce) {
    $path = Join-Path $folder "$Results.jsonl"
    foreach ($round in 1..($Results / $AtOnce)) {
        Request-GaTrial $problem -Journal $path -Count $AtOnce -Seed 1 -MaxEvaluations (2 * $Results) |
            ForEach-Object { $_.Value = $rastrigin.Evaluate($_).Value; $_ } |
            Submit-GaTrial $problem -Journal $path
    }
    $path
}

function Measure-Request([string] $Path) {
    Copy-Item -LiteralPath $Path -Destination $env:TWINKLEGA_JOURNAL
    Invoke-NewShell {
        Import-Module $Manifest
        $problem = New-GaProblem -Dimension 6 -LowerBound -5 -UpperBound 5
        $before = (Get-Process -Id $PID).CPU
        $seconds = (Measure-Command { $trial = Request-GaTrial $problem -Journal $env:TWINKLEGA_JOURNAL }).TotalSeconds
        $trial ? (@{ Clock = $seconds; Cpu = (Get-Process -Id $PID).CPU - $before } | ConvertTo-Json) : $(throw 'No trial was given.')
    } | ConvertFrom-Json
}

try {
    foreach ($case in @{ Results = 200; AtOnce = 20; Limit = 1 }, @{ Results = 10000; AtOnce = 1000; Limit = 5 }) {
        $path = New-Journal $case.Results $case.AtOnce
        $times = 1..3 | ForEach-Object { Measure-Request $path }
        $seconds = Get-Median $times.Clock
        $target = "a request takes under $($case.Limit) s with $($case.Results) results of 6 variables"
        Write-Target $target ('{0:F2} s, and {1:F2} s of CPU' -f $seconds, (Get-Median $times.Cpu)) ($seconds -lt $case.Limit)
    }
}
finally {
    $env:TWINKLEGA_JOURNAL = $null
    Remove-Item -LiteralPath $folder -Recurse -Force
}
