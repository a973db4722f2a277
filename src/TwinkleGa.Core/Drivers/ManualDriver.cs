using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Drivers;

/// <summary>
/// Drives an optimizer for trials by hand. Each command starts a new one, and tells it the journal's requests and results in
/// their order. A search that needs no batches only observes them. Any other is asked again for each request, and so comes to
/// the state that it had.
/// </summary>
internal sealed class ManualDriver(RunRequest request, CancellationToken cancellation) : IDisposable
{
    /// <summary>Nobody runs thousands of trials by hand without saying so.</summary>
    private const int AssumedEvaluations = 100;

    /// <summary>A trial that so many later results have overtaken may never come back, and no longer holds up its batch.</summary>
    private const int LongestWait = 50;

    private readonly Optimizer _optimizer = new(
        request with { IsAsynchronous = true, AssumedBudget = new Budget(AssumedEvaluations, null, null) }, cancellation);

    private readonly Dictionary<long, (Trial Trial, long AskedAt)> _open = [];
    private readonly List<ScoredPoint> _unobserved = [];

    /// <summary>Asked for, but the journal went on with other points.</summary>
    private readonly List<Trial> _unclaimed = [];

    private long _results;

    public void Requested(long number, double[] point)
    {
        var trial = _optimizer.NeedsNoBatches ? null : Claim(point, () => AskOne() is { } next ? [next] : []);
        _open[number] = (trial ?? _optimizer.Adopt(point), _results);
    }

    public void Told(long number, ScoredPoint result)
    {
        _results++;
        var wasRequested = _open.Remove(number, out var open);
        var trial = wasRequested || _optimizer.NeedsNoBatches ? open.Trial : Claim(result.Point, AskBatch);
        if (trial is not null && !_optimizer.NeedsNoBatches && trial.Point.SequenceEqual(result.Point))
        {
            trial.Residuals.AsSpan().Fill(double.NaN);
            trial.Complete(result.Result, request.Problem.ConstraintTolerance);
            _optimizer.Tell([trial]);
        }
        else
        {
            Abandon(trial);
            _unobserved.Add(result);
        }

        if (!_optimizer.NeedsNoBatches)
        {
            ObserveResults();
            ReleaseOverdue();
        }
    }

    /// <summary>A point that differs from all open ones; null when the budget is full or no point is left.</summary>
    public double[]? Next()
    {
        ObserveResults();
        var trial = _unclaimed.Count > 0 ? _unclaimed[0] : AskOne();
        _unclaimed.Remove(trial!);
        return trial?.Point.ToArray();
    }

    public void Dispose() => _optimizer.Dispose();

    private void ObserveResults()
    {
        _optimizer.Observe(_unobserved);
        _unobserved.Clear();
    }

    private Trial? Claim(double[] point, Func<Trial[]> ask)
    {
        if (_unclaimed.Count == 0)
        {
            _unclaimed.AddRange(ask());
        }

        var trial = _unclaimed.Find(trial => trial.Point.SequenceEqual(point));
        _unclaimed.Remove(trial!);
        return trial;
    }

    private Trial? AskOne()
    {
        Trial? trial;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            trial = _optimizer.AskOne();
        }
        while (trial is null && !_optimizer.NeedsNoBatches && _optimizer.CanLoadABatch);

        return trial;
    }

    /// <summary>As a run of Invoke-TwinkleGa asked, whose results stand in the journal without requests.</summary>
    private Trial[] AskBatch()
    {
        Trial[] trials;
        do
        {
            trials = _optimizer.Ask().ToArray();
        }
        while (trials.Length == 0 && _optimizer.CanLoadABatch);

        return trials;
    }

    private void Abandon(Trial? trial)
    {
        if (trial is not null)
        {
            trial.Skip("It was not run.");
            _optimizer.Tell([trial]);
        }
    }

    private void ReleaseOverdue()
    {
        foreach (var (number, (trial, _)) in _open.Where(open => _results - open.Value.AskedAt >= LongestWait + _open.Count).ToList())
        {
            var point = trial.Point.ToArray();
            Abandon(trial);
            _open[number] = (_optimizer.Adopt(point), long.MaxValue);
        }
    }
}
