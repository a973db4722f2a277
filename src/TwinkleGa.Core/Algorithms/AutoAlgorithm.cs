using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Continuous;
using TwinkleGa.Core.Search.Bayesian;
using TwinkleGa.Core.Search.Combinatorial;
using TwinkleGa.Core.Search.Pareto;

namespace TwinkleGa.Core.Algorithms;

/// <summary>The default, which adapts its own settings.</summary>
internal sealed record AutoAlgorithm : Algorithm
{
    public override bool HasSettings => false;

    public override bool IsPublished => false;

    public override long? DefaultGenerations(Variant variant, ProblemDefinition problem) => null;

    public override ISearch CreateSearch(Variant variant, SearchSetup setup)
    {
        if (setup.Problem.HasSeveralGoals)
        {
            return new ParetoSearch(setup);
        }

        return ModelBudget.For(setup) switch
        {
            null => CreateForLargeBudget(setup),
            { CoversTheRun: true } => new BayesianSearch(setup),
            var budget => new HandOver(setup, budget, new BayesianSearch(setup), CreateForLargeBudget(setup)),
        };
    }

    private static ISearch CreateForLargeBudget(SearchSetup setup)
    {
        ISearch search = CombinatorialSearch.Suits(setup) ? new CombinatorialSearch(setup) : new ContinuousSearch(setup);
        return setup.Cache.KeepsAll ? new ExhaustiveSearch(search, setup) : search;
    }
}
