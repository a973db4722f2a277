using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>
/// Gets one trial at a time from an optimizer, whatever is open. It is the next of the search's batch, or else a single trial
/// beside the batch, whose result the optimizer observes. No exact point is under way twice.
/// </summary>
internal sealed class AsynchronousOptimizer
{
    /// <summary>How many results a row describes where there are no batches.</summary>
    private const int SinglesInAGeneration = 4;

    // Where so many points in a row are known, open or forbidden, next to none is left.
    private const int SuggestionsTried = 8;
    private const int VariationsTried = 2000;

    private readonly Optimizer _optimizer;
    private readonly SearchSetup _setup;
    private readonly IAsynchronousSearch? _search;
    private readonly SteadyStateEvolution _evolution;
    private readonly List<Trial> _singles = [];
    private readonly List<double[]> _singlesGenes = [];
    private readonly HashSet<PointKey> _singlesKeys = [];

    /// <summary>Trials of the batch that wait for a single trial at their point.</summary>
    private readonly List<Trial> _twins = [];

    private long _lastNumber;

    public AsynchronousOptimizer(Optimizer optimizer)
    {
        _optimizer = optimizer;
        _setup = optimizer.Setup;
        _search = optimizer.Search as IAsynchronousSearch;
        _evolution = new SteadyStateEvolution(_setup, new RandomSource(~optimizer.Request.Seed));
        optimizer.Counted += _evolution.Add;
    }

    public bool NeedsNoBatches => _search is { NeedsNoBatches: true };

    /// <summary>
    /// Null when the budget has no room, no new point can be found, or a batch has ended on known points; in that last case a
    /// generation may have ended, and the next call goes on.
    /// </summary>
    public Trial? Ask()
    {
        var trial = (NeedsNoBatches ? null : AskOfTheBatch()) ?? AskSingle();
        trial?.Number = ++_lastNumber;
        return trial;
    }

    /// <summary>Opens a single trial at these genes, unless their point is taken, or forbidden beyond repair.</summary>
    /// <param name="avoided">More points that count as taken. Under noise, a known point does not by itself.</param>
    public Trial? TryOpen(double[]? genes, HashSet<PointKey>? avoided = null)
    {
        if (genes is null || _setup.Preconditions?.TryRepair(genes) == false)
        {
            return null;
        }

        var point = _setup.Problem.Space.Decode(genes);
        var key = PointKey.Of(point);
        var isTaken = _setup.Cache.Contains(key) || _optimizer.BatchHolds(key) || _singlesKeys.Contains(key)
            || _setup.Declined.Contains(key) || avoided?.Contains(key) == true;
        return isTaken ? null : Open(point);
    }

    /// <summary>Opens a single trial, such as one that another process handed out.</summary>
    public Trial Open(double[] point)
    {
        _singles.Add(Trial.At(point));
        _singlesGenes.Add(_setup.Problem.Space.Encode(point));
        _singlesKeys.Add(PointKey.Of(point));
        _optimizer.Reserved++;
        return _singles[^1];
    }

    /// <summary>Takes back a trial that was completed or skipped.</summary>
    public void Tell(Trial trial)
    {
        var index = _singles.IndexOf(trial);
        if (index < 0)
        {
            _optimizer.Tell([trial]);
            return;
        }

        _singles.RemoveAt(index);
        _singlesGenes.RemoveAt(index);
        _singlesKeys.Remove(PointKey.Of(trial.Point));
        _optimizer.Reserved--;
        if (trial.State == TrialState.Evaluated)
        {
            _optimizer.Observe(trial, endsGeneration: NeedsNoBatches && (_optimizer.Evaluations + 1) % SinglesInAGeneration == 0);
        }

        foreach (var twin in _twins.FindAll(twin => twin.Point.SequenceEqual(trial.Point)))
        {
            _twins.Remove(twin);
            Repeat(twin, trial.ToResult());
        }
    }

    private Trial? AskOfTheBatch()
    {
        while (_optimizer.Ask(1) is [var trial])
        {
            var key = PointKey.Of(trial.Point);
            var known = _setup.Declined.Contains(key) ? new Result([double.NaN]) : _setup.Cache.Find(key);
            if (trial.Residuals is not null || (known is null && (_setup.Problem.Noisy || !_singlesKeys.Contains(key))))
            {
                trial.IsRescored |= known is not null;
                return trial;
            }

            if (known is null)
            {
                _twins.Add(trial);
                continue;
            }

            Repeat(trial, known);
            if (!_optimizer.IsBatchOpen)
            {
                break;
            }
        }

        return null;
    }

    private Trial? AskSingle()
    {
        if (!_optimizer.HasRoom || !(NeedsNoBatches || _optimizer.IsBatchOpen))
        {
            return null;
        }

        _optimizer.Failures.ThrowIfHopeless(_optimizer.Archive.IsEmpty);
        for (var attempt = 0; attempt < SuggestionsTried + VariationsTried; attempt++)
        {
            if (TryOpen(attempt < SuggestionsTried ? _search?.Suggest(_singlesGenes) : _evolution.Suggest()) is { } trial)
            {
                return trial;
            }
        }

        if (_singles.Count == 0 && !_optimizer.IsBatchOpen)
        {
            _optimizer.Stop(StopReason.Stall);
        }

        return null;
    }

    private void Repeat(Trial trial, Result result)
    {
        trial.Complete(result, _setup.Problem.ConstraintTolerance);
        trial.State = TrialState.Repeated;
        _optimizer.Tell([trial]);
    }
}
