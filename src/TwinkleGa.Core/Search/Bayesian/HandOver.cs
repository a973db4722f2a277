using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// The search for a budget in seconds. The models choose the points until their budget is spent or they have converged. Then
/// the search for large budgets takes over, which has been told every result all along.
/// </summary>
internal sealed class HandOver(SearchSetup setup, ModelBudget budget, IAsynchronousSearch models, ISearch successor)
    : IAsynchronousSearch
{
    /// <summary>The one that was asked last, and whose batch may still be open.</summary>
    private ISearch _current = models;
    private bool _modelsHaveConverged;

    public Population Population => _current.Population;

    public bool HasConverged => _current.HasConverged;

    public bool NeedsNoBatches => _current == models && !_modelsHaveConverged && !budget.IsSpent;

    public double[]? Suggest(IReadOnlyList<double[]> open)
    {
        // The point in hand is still the models', since the successor has no batch open yet.
        var search = NeedsNoBatches ? models : successor as IAsynchronousSearch;
        CheckConvergence();
        return search?.Suggest(open);
    }

    public Proposal Ask()
    {
        CheckConvergence();
        _current = NeedsNoBatches ? models : successor;
        return _current.Ask();
    }

    public void Tell(int row, Trial trial)
    {
        _current.Tell(row, trial);
        if (_current == models)
        {
            budget.Charge(trial);
            successor.Observe(setup.Problem.Space.Encode(trial.Point), trial);
        }
    }

    public bool EndBatch() => _current.EndBatch();

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        successor.Observe(genes, trial);
        if (NeedsNoBatches)
        {
            budget.Charge(trial);
            models.Observe(genes, trial);
        }
    }

    public IEnumerable<string> Warnings() => _current.Warnings();

    private void CheckConvergence() => _modelsHaveConverged |= NeedsNoBatches && !setup.Problem.Noisy && models.HasConverged;
}
