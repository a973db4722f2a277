# Several goals: Auto's own time and memory, and its hypervolume beside pagmo's.
if ($library = Build-PagmoDriver pagmo_goals '-shared', '-fPIC') {
    dotnet run --configuration Release --project (Join-Path $Checkout 'tests/Benchmarks') -- goals-cost --pagmo $library
}
