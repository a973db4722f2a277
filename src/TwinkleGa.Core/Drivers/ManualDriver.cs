using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Drivers;

/// <summary>
/// Drives an optimizer for trials by hand. Each command starts a new one, and tells it the journal's requests and results in
/// their order. A search that needs no batches only observes them. Any other is asked again for each request, and so comes to
/// the state that it had.
/// </summary>
internal sealed class ManualDriver : IDisposable
{
    /// <summary>Nobody runs thousands of trials by hand without saying so.</summary>
    private const int AssumedEvaluations = 100;

    /// <summary>A trial that so many later results have overtaken may never come back, and no longer holds up its batch.</summary>
    private const int LongestWait = 50;

    private readonly Optimizer _optimizer;
    private readonly AsynchronousOptimizer _trials;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<long, (Trial Trial, long AskedAt)> _open = [];
    private readonly HashSet<PointKey> _tried = [];
    private readonly List<Trial> _disallowed = [];

    /// <summary>Asked for, but the journal went on with other points.</summary>
    private Trial? _unclaimed;

    private long _results;

    public ManualDriver(RunRequest request, CancellationToken cancellation)
    {
        _optimizer = new Optimizer(request with { AssumedBudget = new Budget(AssumedEvaluations, null, null) }, cancellation);
        _trials = new AsynchronousOptimizer(_optimizer);
        _cancellation = cancellation;
    }

    private ProblemDefinition Problem => _optimizer.Request.Problem;

    public void Requested(long number, double[] point)
    {
        _unclaimed ??= _trials.NeedsNoBatches ? null : Ask();
        var isClaimed = _unclaimed is not null && _unclaimed.Point.SequenceEqual(point);
        _open[number] = (isClaimed ? _unclaimed! : _trials.Open(point), _results);
        _unclaimed = isClaimed ? null : _unclaimed;
    }

    public void Told(long number, ScoredPoint result)
    {
        _results++;
        _tried.Add(PointKey.Of(result.Point));
        var trial = _open.Remove(number, out var open) ? open.Trial : null;
        var isAsRequested = trial is not null && trial.Point.SequenceEqual(result.Point);
        if (trial is not null && !isAsRequested)
        {
            _optimizer.Setup.Declined.Add(PointKey.Of(trial.Point));
        }

        trial?.Residuals.AsSpan().Fill(double.NaN);
        if (trial is not null && !_trials.NeedsNoBatches && _optimizer.Allows(result.Point)
            && (isAsRequested || _optimizer.TryMove(trial, result.Point)))
        {
            trial.Complete(result.Result, Problem.ConstraintTolerance);
            _trials.Tell(trial);
        }
        else
        {
            Abandon(trial);
            _optimizer.Observe([result]);
            _disallowed.AddRange(_optimizer.Allows(result.Point) ? [] : [Problem.Judge(result)]);
        }

        ReleaseOverdue();
    }

    /// <summary>A point that differs from all open ones; null when the budget is full or no point is left.</summary>
    public double[]? Next()
    {
        var trial = _unclaimed ?? NearestToTheBestDisallowed() ?? Ask();
        _unclaimed = null;
        return trial?.Point.ToArray();
    }

    public void Dispose() => _optimizer.Dispose();

    /// <summary>Where a goal's best result so far is not allowed, the allowed point nearest to it is worth a trial.</summary>
    private Trial? NearestToTheBestDisallowed()
    {
        foreach (var goal in Enumerable.Range(0, _optimizer.HasRoom && _disallowed.Count > 0 ? Problem.Goals.Count : 0))
        {
            var sign = Problem.Goals[goal].Maximize ? -1 : 1;
            var allowed = _optimizer.Archive.Members.Where(member => member.Feasible).Select(member => sign * member.Result.Values[goal]);
            var best = _disallowed.Where(trial => trial.Feasible).MinBy(trial => sign * trial.Values[goal]);
            if (best is not null && allowed.All(cost => sign * best.Values[goal] < cost)
                && _trials.TryOpen(Problem.Space.Encode(best.Point), _tried) is { } trial)
            {
                return trial;
            }
        }

        return null;
    }

    private Trial? Ask()
    {
        Trial? trial;
        do
        {
            _cancellation.ThrowIfCancellationRequested();
            trial = _trials.Ask();
        }
        while (trial is null && !_trials.NeedsNoBatches && _optimizer.HasRoom && !_optimizer.IsBatchOpen);

        return trial;
    }

    private void Abandon(Trial? trial)
    {
        if (trial is not null)
        {
            trial.Skip("It was not run.");
            _trials.Tell(trial);
        }
    }

    private void ReleaseOverdue()
    {
        var overdue = _open.Where(open => _results - open.Value.AskedAt >= LongestWait + _open.Count);
        foreach (var (number, (trial, _)) in _optimizer.IsBatchOpen ? overdue.ToList() : [])
        {
            var point = trial.Point.ToArray();
            Abandon(trial);
            _open[number] = (_trials.Open(point), long.MaxValue);
        }
    }
}
