namespace TwinkleGa.Core.Search;

/// <summary>
/// Lets a search from a baseline drop the changes that are worth nothing, which no search avoids by itself. When the budget is
/// nearly spent, or the best point has stood for long, it tries that point with each change undone, and then with all that were
/// not missed. The archive prefers an equal result with fewer changes.
/// </summary>
internal sealed class UndoingSearch(ISearch inner, SearchSetup setup) : InterposingSearch(inner, setup.Problem.Space)
{
    /// <summary>Undoing takes at most one in so many evaluations, unless the search has converged.</summary>
    private const int EvaluationsPerUndoing = 6;
    private const int BatchSize = 64;

    /// <summary>This bounds the time of listing the points to try.</summary>
    private const long MostCoordinates = 4_000_000;

    private readonly SearchSpace _space = setup.Problem.Space;
    private readonly Dictionary<PointKey, Range?> _tried = [];

    /// <summary>For each change that was undone alone: whether it was missed.</summary>
    private readonly Dictionary<Range, bool> _isNeeded = [];

    private long _evaluations;
    private long _bestSince;
    private double _bestValue;
    private double[]? _best;

    /// <summary>Those of the best point; none once all have been tried.</summary>
    private List<Range>? _changes;

    protected override bool HasPoints => Undoings().Any();

    public override bool EndBatch() => base.EndBatch() && !(IsOwnBatch && HasPoints);

    protected override IEnumerable<double[]> Next(IReadOnlyList<double[]> open)
    {
        // One that undoes several changes goes alone, since it may leave nothing to try.
        var due = Undoings(open.Count).Take(BatchSize).ToList();
        return (due is [{ Change: null }, ..] ? due[..1] : due).Select(Open);
    }

    protected override void Note(Trial trial)
    {
        _evaluations += trial.State == TrialState.Evaluated ? 1 : 0;
        if (trial.Feasible && setup.Archive.Best is { } best && best.Value == trial.Value && best.Point.SequenceEqual(trial.Point)
            && !trial.Point.SequenceEqual(_best))
        {
            _bestSince = best.Value == _bestValue ? _bestSince : _evaluations;
            (_best, _bestValue, _changes) = (best.Point.ToArray(), best.Value, null);
        }

        if ((IsOwnBatch || NeedsNoBatches) && _tried.GetValueOrDefault(PointKey.Of(trial.Point)) is { } change)
        {
            _isNeeded[change] = !trial.Feasible || trial.Value != _bestValue;
            _changes = null;
        }
    }

    private double[] Open((double[] Point, Range? Change) undoing)
    {
        _tried[PointKey.Of(undoing.Point)] = undoing.Change;
        return _space.Encode(undoing.Point);
    }

    private IEnumerable<(double[] Point, Range? Change)> Undoings(int open = 0)
    {
        var changes = _best is null ? [] : _changes ??= [.. _space.Baseline!.Changes(_best)];
        var left = setup.Budget.Evaluations - _evaluations - open;
        return changes.Count > 0 && (long)changes.Count * _space.Width <= MostCoordinates
            && (left <= Math.Min(changes.Count + EvaluationsPerUndoing, _evaluations / EvaluationsPerUndoing)
                || _evaluations - _bestSince >= EvaluationsPerUndoing * Math.Max(changes.Count, _tried.Count) + BatchSize
                || Inner.HasConverged)
            ? Untried(changes)
            : [];
    }

    private IEnumerable<(double[] Point, Range? Change)> Untried(List<Range> changes)
    {
        var spare = changes.FindAll(change => !_isNeeded.GetValueOrDefault(change, true));
        var singles = changes.OrderBy(change => _isNeeded.GetValueOrDefault(change)).Select(change => new List<Range> { change });
        var isDone = true;
        foreach (var some in singles.Prepend(spare))
        {
            double[] undone = [.. _best!];
            some.ForEach(change => _space.RestingPoint[change].CopyTo(undone.AsSpan(change)));
            var point = _space.Canonical(undone);
            var key = PointKey.Of(point);
            if (some.Count > 0 && !_tried.ContainsKey(key) && !setup.Cache.Contains(key) && _space.Allows(point)
                && setup.Preconditions?.CheckPoint(point).Feasible != false)
            {
                isDone = false;
                yield return (point, some is [var only] ? only : null);
            }
        }

        _changes = isDone ? [] : _changes;
    }
}
