# Auto, the tuned annealers and DEAP on orders, subsets and assignments.
$PSNativeCommandUseErrorActionPreference = $false
$python = Get-Command python3, python -CommandType Application -All -ErrorAction Ignore |
    Where-Object { & $_ -c 'import deap' *> $null; $LASTEXITCODE -eq 0 } | Select-Object -First 1
if (-not $python) {
    Write-Warning 'DEAP is skipped. Install it with: sudo apt install python3-deap (or: pip install deap)'
}

$PSNativeCommandUseErrorActionPreference = $true
$program = 'run', '--configuration', 'Release', '--project', (Join-Path $Checkout 'tests/Benchmarks'), '--'
$solvers = $python ? ('--solvers', 'Auto,annealer,deap', '--python', $python.Source) : ('--solvers', 'Auto,annealer')
dotnet @program orders @solvers @(-split $Option -ne '')
