namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Measures the linear model once that is cheap beside the run so far, and uses what proves exact: constraints give the annealer its
/// chains, and a complete model gets a walk of its own. The objective scores each of that walk's finds, and one surprise ends it.
/// </summary>
internal sealed class LinearPhase(SearchSetup setup, SearchRecord record)
{
    // The walk's changes beside each batch. Under a budget in seconds they get most of the time.
    private const int Work = 1024;
    private const int WorkInSeconds = 8192;

    private LinearModel? _model;
    private ModelWalk? _walk;
    private bool _isMeasured;

    /// <summary>The least feasible cost that the walk has predicted since it started.</summary>
    public double BestCost => _walk?.BestCost ?? double.PositiveInfinity;

    public IEnumerable<Batch> MeasureIfDue(Annealer annealer, double mostProbes, Func<Candidate[]> drawSample)
    {
        _model ??= new LinearModel(annealer.Reassignments, annealer.Penalty);
        if (_isMeasured || setup.Problem.Noisy || !(_model.Probes <= mostProbes))
        {
            yield break;
        }

        _isMeasured = true;
        var checks = drawSample();
        yield return checks;

        foreach (var batch in _model.Measure(record.Best, checks, annealer.IsAllowed))
        {
            yield return batch;
        }

        if (_model.HasConstraints)
        {
            annealer.Use(_model);
            _walk = _model.IsComplete ? new(_model, annealer.Penalty.Copy(), setup.Random, record.Best.Genes.Length) : null;
        }
    }

    public void StartAt(Candidate start) => _walk?.StartAt(start.Genes);

    /// <summary>Returns a point that should beat the best, to be scored before <see cref="Confirm"/>; null while there is none.</summary>
    public Candidate[]? Advance(Annealer annealer, double sweeps, double progress)
    {
        var hasFound = _walk?.Advance(setup.Budget.Seconds is null ? Work : WorkInSeconds, sweeps, progress) == true;
        _walk = hasFound && !annealer.IsAllowed(_walk!.Best.Genes) ? null : _walk;
        return hasFound && BestCost < record.BestFeasibleCost ? [_walk!.Best] : null;
    }

    public void Confirm() => _walk = _walk!.Best.Result.Feasible && !_model!.Mispredicted(_walk.Best).Any() ? _walk : null;
}
