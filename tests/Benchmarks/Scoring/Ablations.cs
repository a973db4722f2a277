using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Combinatorial;
using TwinkleGa.Core.Search.Continuous;

namespace TwinkleGa.Benchmarks.Scoring;

/// <summary>Auto for large budgets, with one part of its continuous search left out.</summary>
internal static class Ablations
{
    private static readonly Dictionary<string, Func<SearchSetup, ISearch>> Searches = new()
    {
        ["Nothing"] = setup => new ContinuousSearch(setup),
        ["LocalSearch"] = Omit(Portfolio.LocalPhase),
        ["CoordinateSearch"] = Omit(Portfolio.CoordinatePhase),
        ["CmaEs"] = Omit(Portfolio.CmaEsPhase),
        ["BudgetPlan"] = setup => new ContinuousSearch(setup with { Budget = default }),
        ["Shade"] = Omit(Portfolio.ShadePhase),
        ["Magnitudes"] = setup => new ContinuousSearch(setup, crossesMagnitudes: false),
    };

    public static IEnumerable<string> Parts => Searches.Keys;

    public static VariantSolver Without(string part)
    {
        var create = Searches[part];
        return new(GivenSearch.AsAuto(CreateSearch) with { Name = $"no-{part}" });

        ISearch CreateSearch(SearchSetup setup)
        {
            var search = CombinatorialSearch.Suits(setup) ? new CombinatorialSearch(setup) : create(setup);
            return setup.Cache.KeepsAll ? new ExhaustiveSearch(search, setup) : search;
        }
    }

    private static Func<SearchSetup, ISearch> Omit(PhaseFactory phase) =>
        setup => new ContinuousSearch(setup, [.. Portfolio.AllPhases.Except([phase])]);
}
