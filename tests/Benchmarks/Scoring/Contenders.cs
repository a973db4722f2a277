using TwinkleGa.Benchmarks.Peers;
using TwinkleGa.Core;

namespace TwinkleGa.Benchmarks.Scoring;

internal static class Contenders
{
    public static List<IContender> Named(Options options) => [.. options.Contenders.Select(name => Named(name, options))];

    private static IContender Named(string name, Options options) => name switch
    {
        "pagmo-cmaes" or "pagmo-sade" or "pagmo-de1220" => new PagmoContender(name["pagmo-".Length..], options.PagmoLibrary ?? throw Needs(name, "--pagmo")),
        "scipy-de" => new ScipyContender(options.Python ?? throw Needs(name, "--python")),
        _ => new VariantContender(Variant.Named(name)),
    };

    private static FaultException Needs(string name, string option) =>
        Fault.Argument("PeerNotLocated", $"The peer {name} needs {option}. Invoke-Benchmark.ps1 finds the peers and passes that option.");
}
