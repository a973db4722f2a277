# Auto and its peers after 25 to 100 evaluations, with and without noise.
# To add an earlier release, set the environment variable TWINKLEGA_BASELINE to the manifest of its built checkout.
$solvers = @('Auto', 'random')
if ($env:TWINKLEGA_BASELINE) {
    $shell = @([Environment]::ProcessPath)
    if ((Split-Path $shell[0] -LeafBase) -eq 'dotnet') {
        $shell += Join-Path $PSHOME 'pwsh.dll'
    }
    $solvers += "baseline=$($shell -join '|')|-NoProfile|-File|$(Get-PeerFile 'Search-WithModule.ps1')|$env:TWINKLEGA_BASELINE"
}
foreach ($module in 'nlopt', 'optuna') {
    if ($python = Find-PythonWith $module) {
        $solvers += "$module=$python|$(Get-PeerFile 'small_budget.py')|$module"
    }
}
if ($dlib = Build-DlibDriver) {
    $solvers += "dlib=$dlib"
}

$program = 'run', '--configuration', 'Release', '--project', (Join-Path $Checkout 'tests/Benchmarks'), '--'
$options = -split $Option -ne ''
dotnet @program small-budgets --solvers ($solvers -join ',') @options
dotnet @program noise --solvers 'Auto,portfolio' --filter held-out @options
