<#
.SYNOPSIS
Tunes the .NET runtime's settings to make a job of "dotnet msbuild" fast, within a limit on its memory.

.PARAMETER MostMegabytes
The memory that the job may use.

.PARAMETER Journal
Records each run of the program. After Ctrl+C or a crash, the same command goes on from there.

.PARAMETER Quick
Runs the program only a few times, to show that the script works.
#>
param([int] $MostMegabytes = 100, [string] $Journal = 'tuning.jsonl', [switch] $Quick)

Import-Module (Join-Path $PSScriptRoot '../TwinkleGa.psd1')
$project = Join-Path $PSScriptRoot 'CountWords.proj'

function Measure-Job([bool] $Tiered, [bool] $Profiled, [bool] $BackgroundGC, [int] $NurseryMB) {
    $start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]] ('msbuild', $project, '-target:Count', '-getProperty:Bytes'))
    $start.RedirectStandardOutput = $true

    # The settings go to this program alone. $env: would change them for the shell, and for every other worker.
    $start.Environment['DOTNET_TieredCompilation'] = [int] $Tiered
    $start.Environment['DOTNET_TieredPGO'] = [int] $Profiled
    $start.Environment['DOTNET_gcConcurrent'] = [int] $BackgroundGC
    $start.Environment['DOTNET_GCgen0size'] = '{0:X}' -f ($NurseryMB * 1MB)

    $clock = [Diagnostics.Stopwatch]::StartNew()
    $program = [Diagnostics.Process]::Start($start)
    $output = $program.StandardOutput.ReadToEnd()
    $program.WaitForExit()
    if ($program.ExitCode) {
        throw "dotnet ended with the exit code $($program.ExitCode)."
    }

    # Value is what the search minimizes. Other fields reach the constraint as $_, and become columns.
    @{ Value = $clock.Elapsed; Megabytes = [int] ([long] $output / 1MB) }
}

# The defaults are what is in use today. The search measures them first, and looks near them.
$variables = @(
    'Tiered', 'Profiled', 'BackgroundGC' | ForEach-Object { New-GaVariable $_ -Choice $true, $false -Default $true }
    New-GaVariable NurseryMB 1 256 -Integer -LogScale -Default 4
)

# A timing never repeats exactly, so the problem is -Noisy: promising settings are measured again, and their mean is reported.
$problem = New-GaProblem -Name MSBuild -Variable $variables -Noisy -Constraint { $_.Megabytes -le $MostMegabytes } -Objective {
    Measure-Job @PSBoundParameters
}

# One at a time: programs that share the processor would spoil each other's timings.
$limits = @{ MaxEvaluations = $Quick ? 3 : 60; EvaluationTimeoutSeconds = 60 }
$best = $problem | Invoke-TwinkleGa @limits -ContinueOnError -Journal $Journal -Final
$best | Format-List Tiered, Profiled, BackgroundGC, NurseryMB, Megabytes, Feasible, Evaluations, Failures

# The best of many timings is partly luck. Fresh pairs of runs say whether it really beats the defaults.
$best | Compare-GaSetting -Runs ($Quick ? 1 : 20)
