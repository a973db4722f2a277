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

$variables = @(
    'Tiered', 'Profiled', 'BackgroundGC' | ForEach-Object { New-GaVariable $_ -Choice $true, $false }
    New-GaVariable NurseryMB 1 256 -Integer -LogScale
)

# A timing never repeats exactly, so the problem is -Noisy: promising settings are measured again, and their mean is reported.
$problem = New-GaProblem -Name MSBuild -Variable $variables -Noisy -Constraint { $_.Megabytes -le $MostMegabytes } -Objective {
    Measure-Job $Tiered $Profiled $BackgroundGC $NurseryMB
}

# One at a time: programs that share the processor would spoil each other's timings.
$guess = @{ Tiered = $true; Profiled = $true; BackgroundGC = $true; NurseryMB = 4 }
$limits = @{ MaxEvaluations = $Quick ? 3 : 60; EvaluationTimeoutSeconds = 60 }
$problem | Invoke-TwinkleGa @limits -InitialGuess $guess -ContinueOnError -Journal $Journal -Final |
    Format-List Tiered, Profiled, BackgroundGC, NurseryMB, @{ Name = 'Seconds'; Expression = 'BestValue' },
        Megabytes, Feasible, Evaluations, Failures
