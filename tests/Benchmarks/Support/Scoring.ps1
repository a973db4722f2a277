# Runs a command of the C# program that scores searches, with Auto and, on request, every peer that is installed.
function Invoke-Scoring([string] $Command, [switch] $WithPeers) {
    $solvers, $arguments = @('Auto'), @('--data', $SharedData)
    if ($WithPeers -and ($library = Build-PagmoDriver pagmo_search '-shared', '-fPIC')) {
        $solvers += 'pagmo-cmaes', 'pagmo-sade', 'pagmo-de1220'
        $arguments += '--pagmo', $library
    }
    if ($WithPeers -and ($python = Find-Scipy)) {
        $solvers += 'scipy-de'
        $arguments += '--python', $python
    }
    $arguments += @('--solvers', ($solvers -join ',')) + (-split $Option -ne '')
    dotnet run --configuration Release --project (Join-Path $Checkout 'tests/Benchmarks') -- $Command @arguments
}
