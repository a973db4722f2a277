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
    private ISearch _search = new BayesianSearch(setup);
    private bool _hasHandedOver;

    public Population Population => _search.Population;

    public bool HasConverged => _search.HasConverged;

    public static bool Suits(SearchSetup setup) => setup.Budget.Seconds >= FewestSeconds && BayesianSearch.CanModel(setup.Problem);

    public Proposal Ask()
    {
        if (!_hasHandedOver && (_results.Count >= _mostModelled || (_search.HasConverged && !setup.Problem.Noisy)))
        {
            _search = createSuccessor();
            _results.ForEach(result => _search.Observe(setup.Problem.Space.Encode(result.Point), result));
            _hasHandedOver = true;
        }

        return _search.Ask();
    }

    public void Tell(int row, Trial trial)
    {
        Keep(trial);
        _search.Tell(row, trial);
    }

    public bool EndBatch() => _search.EndBatch();

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        Keep(trial);
        _search.Observe(genes, trial);
    }

    public void Inherit(ReadOnlySpan<double> genes, Trial trial) => _search.Inherit(genes, trial);

    public void Recommend() => _search.Recommend();

    public IEnumerable<string> Warnings() => _search.Warnings();

    private void Keep(Trial trial)
    {
        if (!_hasHandedOver)
        {
            _results.Add(setup.Problem.Judge(trial.ToScoredPoint()));
        }
    }
}
