using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// The search for a budget in seconds, which may buy ten evaluations or ten million. The models choose the first points, which
/// is all that a slow objective gets to. Then the search for large budgets takes over, and is told all that they found.
/// </summary>
internal sealed class HandOver(SearchSetup setup, Func<ISearch> createSuccessor) : ISearch
{
    // These keep the models' own time to about a tenth of the budget when the objective takes none.
    private const double FewestSeconds = 1;
    private const double ModelledPerSecond = 30;

    private readonly double _mostModelled = Math.Min(ModelledPerSecond * setup.Budget.Seconds!.Value, BayesianSearch.LargestBudget);
    private readonly List<Trial> _results = [];
    private readonly BayesianSearch _models = new(setup);
    private ISearch? _successor;

    public Population Population => Current.Population;

    public bool HasConverged => Current.HasConverged;

    private ISearch Current => _successor ?? _models;

    public static bool Suits(SearchSetup setup) => setup.Budget.Seconds >= FewestSeconds && BayesianSearch.CanModel(setup.Problem);

    public Proposal Ask()
    {
        if (_successor is null && (_results.Count >= _mostModelled || (!setup.Problem.Noisy && _models.HasConverged)))
        {
            _successor = createSuccessor();
            _results.ForEach(result => _successor.Observe(setup.Problem.Space.Encode(result.Point), result));
        }

        return Current.Ask();
    }

    public void Tell(int row, Trial trial)
    {
        Keep(trial);
        Current.Tell(row, trial);
    }

    public bool EndBatch() => Current.EndBatch();

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        Keep(trial);
        Current.Observe(genes, trial);
    }

    public IEnumerable<string> Warnings() => Current.Warnings();

    private void Keep(Trial trial)
    {
        if (_successor is null)
        {
            _results.Add(Trial.At(trial.Point.ToArray()));
            _results[^1].CopyResult(trial);
        }
    }
}
