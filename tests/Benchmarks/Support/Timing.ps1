function Get-CpuSecond {
    [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime.TotalSeconds
}

function Get-Median([double[]] $Value) {
    $sorted = @($Value | Sort-Object)
    ($sorted[($sorted.Count - 1) -shr 1] + $sorted[$sorted.Count -shr 1]) / 2
}

# The median CPU nanoseconds for a call in each of two loops. They take turns, so that a change in the machine's load falls on both.
function Measure-InTurn([Func[int, double][]] $Loop, [int] $Calls) {
    $rounds = foreach ($round in 1..15) {
        , @(foreach ($one in $Loop) {
                $started = Get-CpuSecond
                $null = $one.Invoke($Calls)
                ((Get-CpuSecond) - $started) / $Calls * 1e9
            })
    }
    @{
        First  = Get-Median $rounds.ForEach({ $_[0] })
        Second = Get-Median $rounds.ForEach({ $_[1] })
        Ratio  = Get-Median $rounds.ForEach({ $_[0] / $_[1] })
    }
}

# Evaluations per CPU second of this whole process, warm. $Counted outputs how many evaluations it made.
# It runs below this function, so it must not use variables of its own under the names here.
function Measure-Rate([scriptblock] $Counted, [double] $RoundSeconds = 0.3) {
    # For some seconds a second thread goes on compiling PowerShell itself. Rounds count once that has died down.
    $rates = [Collections.Generic.List[double]]::new()
    for ($round = 0; $rates.Count -lt 5; $round++) {
        $evaluations = 0.0
        $started = Get-CpuSecond
        $compiled = [Runtime.JitInfo]::GetCompiledMethodCount()
        $clock = [Diagnostics.Stopwatch]::StartNew()
        do {
            $evaluations += & $Counted
        } while ($clock.Elapsed.TotalSeconds -lt $RoundSeconds)
        if ($evaluations -le 0) {
            throw "No evaluation was made by {$Counted}."
        }
        if ($round -ge 40 -or ($round -ge 2 -and [Runtime.JitInfo]::GetCompiledMethodCount() - $compiled -lt 20)) {
            $rates.Add($evaluations / ((Get-CpuSecond) - $started))
        }
    }
    Get-Median $rates
}

# Runs a block in a new shell, where $Manifest is the module's path but nothing is imported yet.
function Invoke-NewShell([scriptblock] $Command) {
    $path = [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($Manifest)
    $text = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; `$Manifest = '$path'; $Command"
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($text))
    & $ShellProgram $ShellArguments -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $encoded
}
