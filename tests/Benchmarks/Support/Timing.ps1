function Get-CpuSecond {
    [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime.TotalSeconds
}

function Get-Median([double[]] $Value) {
    $sorted = @($Value | Sort-Object)
    ($sorted[($sorted.Count - 1) -shr 1] + $sorted[$sorted.Count -shr 1]) / 2
}

# Evaluations per CPU second of this whole process, warm. $Counted outputs how many evaluations it made.
# It runs below this function, so it must not use variables of its own under the names here.
function Measure-Rate([scriptblock] $Counted, [double] $WarmUpSeconds = 1.5, [double] $RoundSeconds = 0.3) {
    $rates = foreach ($seconds in @($WarmUpSeconds) + @($RoundSeconds) * 5) {
        $evaluations, $started, $clock = 0.0, (Get-CpuSecond), [Diagnostics.Stopwatch]::StartNew()
        do {
            $evaluations += & $Counted
        } while ($clock.Elapsed.TotalSeconds -lt $seconds)
        if ($evaluations -le 0) {
            throw "No evaluation was made by {$Counted}."
        }
        $evaluations / ((Get-CpuSecond) - $started)
    }
    Get-Median ($rates | Select-Object -Skip 1)
}

# Runs a block in a new shell, where $Manifest is the module's path but nothing is imported yet.
function Invoke-NewShell([scriptblock] $Command) {
    $path = [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($Manifest)
    $text = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; `$Manifest = '$path'; $Command"
    pwsh -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand ([Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($text)))
}
