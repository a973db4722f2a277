# Several goals: Auto beside pagmo's NSGA-II and MOEA/D, where it stops by itself, and what each of its parts is worth.
if ($library = Build-PagmoDriver pagmo_goals '-shared', '-fPIC') {
    foreach ($command in 'goals', 'goals-stopping', 'goals-ablation') {
        $project = Join-Path $Checkout 'tests/Benchmarks'
        dotnet run --configuration Release --project $project -- $command --pagmo $library (-split $Option -ne '')
    }
}
