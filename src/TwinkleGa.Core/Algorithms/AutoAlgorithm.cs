using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Continuous;
using TwinkleGa.Core.Search.Bayesian;
using TwinkleGa.Core.Search.Combinatorial;
using TwinkleGa.Core.Search.Pareto;
using TwinkleGa.Core.Search.Screening;

namespace TwinkleGa.Core.Algorithms;

/// <summary>The default, which adapts its own settings.</summary>
internal sealed record AutoAlgorithm : Algorithm
{
    public override bool IsPublished => false;

    public override long? DefaultGenerations(Variant variant, ProblemDefinition problem) => null;

    public override ISearch CreateSearch(Variant variant, SearchSetup setup)
    {
        if (setup.Problem.HasSeveralGoals)
        {
            return WithBranchTrials(new ParetoSearch(setup), setup, screens: false);
        }

        var screens = ScreeningSearch.Suits(setup.Problem);
        IAsynchronousSearch CreateForSmallBudget() => screens ? new ScreeningSearch(setup) : new BayesianSearch(setup);
        var search = ModelBudget.For(setup, screens) switch
        {
            null => CreateForLargeBudget(setup),
            { CoversTheRun: true } => CreateForSmallBudget(),
            var budget => new HandOver(setup, budget, CreateForSmallBudget(), CreateForLargeBudget(setup)),
        };
        var undoes = setup.Problem is { Space.Baseline: not null, Noisy: false, Objective.Fit: null } && search is not ScreeningSearch;
        search = WithBranchTrials(search, setup, screens);
        return undoes ? new UndoingSearch(search, setup) : search;
    }

    private static ISearch WithBranchTrials(ISearch search, SearchSetup setup, bool screens) =>
        setup.Problem is { Space.Conditions: [{ Test: not null }, ..], Objective.Fit: null }
        && (setup.Budget.Evaluations <= ModelBudget.MostPoints || ModelBudget.For(setup, screens) is not null)
            ? new BranchTrials(search, setup)
            : search;

    private static ISearch CreateForLargeBudget(SearchSetup setup)
    {
        ISearch search = CombinatorialSearch.Suits(setup) ? new CombinatorialSearch(setup) : new ContinuousSearch(setup);
        return setup.Cache.KeepsAll ? new ExhaustiveSearch(search, setup) : search;
    }
}
