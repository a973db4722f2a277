using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>
/// Resumes a run from a journal. The search starts over and the journal answers in place of the objective, which gives the
/// rows of an unbroken run. Where the search now asks for other points than it did, as in a later release, it catches up: the
/// optimizer is told the rest of what this search had stored, so that all of it counts.
/// </summary>
internal sealed class Replay
{
    private readonly IJournal _journal;
    private readonly Optimizer _optimizer;
    private readonly object _search;
    private readonly List<StoredResults.Entry> _own;
    private readonly Dictionary<PointKey, StoredResults.Entry?> _nextForPoint = [];
    private readonly Dictionary<Trial, long> _numbers = [];
    private int _firstUnused;

    /// <summary>Whether the run, once it has used its own results, has seen the whole journal in the order of its numbers.</summary>
    private bool _isWholeJournal;

    public Replay(IJournal journal, Optimizer optimizer)
    {
        _journal = journal;
        _optimizer = optimizer;
        _search = journal.Begin(optimizer.Request);
        _own = [.. Stored.Entries.Where(IsOwn)];

        // A smaller budget cannot take in all, so such a run only reuses what it happens to ask for.
        _firstUnused = optimizer.Rules.MaxEvaluations < _own.Count ? _own.Count : 0;

        _isWholeJournal = _own.Count == Stored.Entries.Count && Stored.Gaps == 0 && !optimizer.Request.IsAsynchronous;

        // Not its own results: it comes to those again in due course, with the same rows on the way.
        if (_own.Count < Stored.Entries.Count)
        {
            optimizer.Inherit(journal.Read().Where(evaluation => !evaluation.Search.Equals(_search)).Select(other => other.Scored));
        }

        // Only what stood there when this search began, so that its resume learns the same.
        var earlier = Stored.Entries.TakeWhile(entry => !IsOwn(entry)).Count();
        if (earlier > 0)
        {
            optimizer.Teach(journal.Read().Take(earlier).Select(evaluation => evaluation.Scored));
        }
    }

    private StoredResults Stored => _journal.Stored;

    /// <summary>Completes the trial with the stored result at its point, which is then used up. False if it has to be scored.</summary>
    public bool TryAnswer(Trial trial)
    {
        var entry = Stored.Entries.Count == 0 ? null : Stored.Find(PointKey.Of(trial.Point));
        entry?.IsUsed = true;
        trial.Seconds = entry?.Seconds ?? 0;
        if (entry is null && !trial.IsRescored)
        {
            _numbers[trial] = Stored.NextNumber();
        }

        // A fit's residuals are not stored, so a point that needs them is scored again, though not recorded again.
        if (entry is null || (trial.Residuals is not null && !entry.Result.Failed))
        {
            return false;
        }

        trial.Residuals.AsSpan().Fill(double.NaN);
        trial.Complete(entry.Result, _optimizer.Request.Problem.ConstraintTolerance);
        return true;
    }

    /// <summary>False for a result that the journal has already. From here on the trial goes by its number there.</summary>
    public bool TryAppend(Trial trial)
    {
        var isNew = _numbers.Remove(trial, out var number);
        if (isNew)
        {
            trial.Number = number;
            _journal.Append(number, trial);
        }

        return isNew;
    }

    /// <summary>True when the search asks for new points while stored ones of its own are left, and no gap explains that.</summary>
    public bool HasDiverged(ReadOnlySpan<Trial> trials)
    {
        if (CurrentSection() is not { } section)
        {
            return false;
        }

        var (ownHits, misses) = Match(trials, section);
        if (misses == 0)
        {
            return false;
        }

        var unused = _own.FindAll(entry => !entry.IsUsed);
        var fillsGaps = misses <= Stored.Gaps && !(_optimizer.Evaluations + misses + unused.Count > _optimizer.Rules.MaxEvaluations);
        return !fillsGaps && unused.Count(entry => entry.Section == section) > ownHits;
    }

    /// <summary>Tells the rest of the section. What follows goes to a new one, so that the next resume takes the same way.</summary>
    public void CatchUp()
    {
        var section = CurrentSection();
        _isWholeJournal = false;
        _optimizer.Withdraw();
        _optimizer.Observe(TakeSection());
        if (CurrentSection() is null && _optimizer.StopReason is null)
        {
            _journal.StartSection();
        }

        IEnumerable<ScoredPoint> TakeSection()
        {
            foreach (var (entry, evaluation) in Stored.Entries.Zip(_journal.Read()))
            {
                if (!entry.IsUsed && entry.Section == section && IsOwn(entry))
                {
                    entry.IsUsed = true;
                    yield return evaluation.Scored;
                }
            }
        }
    }

    public void CatchUpWithAll()
    {
        while (CurrentSection() is not null)
        {
            CatchUp();
        }
    }

    /// <summary>Makes the answer that of the whole journal, and leaves in it what a reader needs to come to the same one.</summary>
    public void Conclude()
    {
        List<long> excluded = [];
        if (!_isWholeJournal || _own.Exists(entry => !entry.IsUsed))
        {
            _optimizer.Conclude(_journal.Read().Where(MayBeTheAnswer).Select(evaluation => (evaluation.Number, evaluation.Scored)));
        }

        _journal.Exclude(excluded);

        // The preconditions may have changed since, and an earlier release may have had a wider tolerance.
        bool MayBeTheAnswer(StoredEvaluation evaluation)
        {
            var scored = evaluation.Scored;
            var stands = _optimizer.Allows(scored.Point) && (!scored.Feasible || _optimizer.Request.Problem.Judge(scored).Feasible);
            excluded.AddRange(evaluation.IsAllowed && !stands ? [evaluation.Number] : []);
            return evaluation.IsAllowed && stands;
        }
    }

    private bool IsOwn(StoredResults.Entry entry) => entry.Search.Equals(_search);

    /// <summary>That of the search's first result not yet used; null when none is left.</summary>
    private int? CurrentSection()
    {
        while (_firstUnused < _own.Count && _own[_firstUnused].IsUsed)
        {
            _firstUnused++;
        }

        return _firstUnused < _own.Count ? _own[_firstUnused].Section : null;
    }

    private (int OwnHits, int Misses) Match(ReadOnlySpan<Trial> trials, int section)
    {
        var ownHits = 0;
        var misses = 0;
        _nextForPoint.Clear();
        foreach (var trial in trials)
        {
            var key = PointKey.Of(trial.Point);
            var entry = _nextForPoint.TryGetValue(key, out var next) ? next : Stored.Find(key);
            _nextForPoint[key] = StoredResults.Entry.FirstUnused(entry?.Next);
            if (entry is null || (entry.Section > section && IsOwn(entry)))
            {
                misses += trial.IsRescored ? 0 : 1;
            }
            else if (IsOwn(entry))
            {
                ownHits++;
            }
        }

        return (ownHits, misses);
    }
}
