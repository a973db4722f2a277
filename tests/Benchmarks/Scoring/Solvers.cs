using TwinkleGa.Benchmarks.Peers;
using TwinkleGa.Core;
using TwinkleGa.Core.Algorithms;

namespace TwinkleGa.Benchmarks.Scoring;

internal static class Solvers
{
    public static List<ISolver> Named(Options options) => [.. options.Solvers.Select(name => Named(name, options))];

    private static ISolver Named(string name, Options options) => name switch
    {
        "pagmo-cmaes" or "pagmo-sade" or "pagmo-de1220" =>
            new PagmoSolver(name["pagmo-".Length..], options.PagmoLibrary ?? throw Needs(name, "--pagmo")),
        "scipy-de" => new ScipySolver(options.Python ?? throw Needs(name, "--python")),
        ['n', 'o', '-', .. var part] => Ablations.Without(part),
        _ => new VariantSolver(Variant.Named(name)),
    };

    private static FaultException Needs(string name, string option) =>
        Fault.Argument("PeerNotLocated", $"The peer {name} needs {option}. Invoke-Benchmark.ps1 finds the peers and passes that option.");
}
