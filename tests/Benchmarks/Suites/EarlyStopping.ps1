# Auto with and without -EarlyStopping, beside Optuna's median and Hyperband pruners.
$options = @(-split $Option -ne '')
if ($python = Find-PythonWith optuna) {
    $options = @('--python', $python) + $options
}
dotnet run --configuration Release --project (Join-Path $Checkout 'tests/Benchmarks') -- early-stopping --filter held-out @options
