using System.Runtime.InteropServices;
using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>
/// The part of a search's batch that is being evaluated. It turns rows of genes into trials, reusing the same ones for the
/// whole run. It hands out those that are neither known nor forbidden, and knows when all are back.
/// </summary>
internal sealed class TrialWindow(ProblemDefinition problem, ResultCache cache, PreconditionCheck? preconditions)
{
    /// <summary>Enough to keep hundreds of workers busy, and few enough to stay in the processor's cache.</summary>
    public const int Capacity = 1024;

    private readonly SearchSpace _space = problem.Space;
    private readonly List<PointKey> _keys = [];
    private readonly HashSet<PointKey> _unknownKeys = [];
    private readonly List<Trial> _unknown = [];
    private Trial[] _trials = [];
    private double[] _points = [];
    private Proposal _rows;
    private int _count;
    private int _handedOut;
    private int _received;
    private bool _remembers;

    public bool IsLoaded { get; private set; }

    public bool IsComplete => IsLoaded && _received == Unknown.Length;

    /// <summary>The trials that have to be evaluated, whether or not they are handed out yet.</summary>
    public ReadOnlySpan<Trial> Unknown => _keys.Count == 0 ? Trials : CollectionsMarshal.AsSpan(_unknown);

    private ReadOnlySpan<Trial> Trials => new(_trials, 0, _count);

    [MethodImpl(Jit.Hot)]
    public void Load(Proposal batch, int start, int count)
    {
        Reserve(count);
        _count = count;
        var width = _space.Width;
        _rows = batch with { Rows = batch.Rows.Slice(start, count) };
        var rows = _rows.Rows.Span;
        var trials = Trials;
        for (var index = 0; index < trials.Length; index++)
        {
            var offset = rows[index] * width;
            var isAllowed = preconditions is null || preconditions.TryRepair(batch.Genes.AsSpan(offset, width));
            if (_space.GenesArePoints)
            {
                trials[index].Reset(batch.Genes, offset);
            }
            else
            {
                _space.Decode(batch.Genes.AsSpan(offset, width), _points.AsSpan(index * width, width));
                trials[index].Reset(_points, index * width);
            }

            if (batch.Residuals is { } residuals)
            {
                trials[index].Residuals = residuals[start + index];
            }

            if (!isAllowed)
            {
                trials[index].Skip("It breaks a precondition.");
            }
        }

        _remembers = cache.IsGrowing;
        if (_remembers || cache.Count > 0 || preconditions is not null)
        {
            FindUnknown();
        }

        IsLoaded = true;
    }

    /// <param name="lastNumber">That of the latest trial, which goes up by one for each.</param>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Trial> HandOut(int most, ref long lastNumber)
    {
        var waiting = Unknown[_handedOut..];
        var trials = waiting[..Math.Min(most, waiting.Length)];
        var number = lastNumber;
        foreach (var trial in trials)
        {
            number++;
            trial.Number = number;
            trial.IsOpen = true;
        }

        lastNumber = number;
        _handedOut += trials.Length;
        return trials;
    }

    [MethodImpl(Jit.Hot)]
    public void Receive(ReadOnlySpan<Trial> trials)
    {
        var received = 0;
        foreach (var trial in trials)
        {
            if (trial.IsOpen && trial.State != TrialState.Pending)
            {
                trial.IsOpen = false;
                received++;
            }
        }

        _received += received;
    }

    public bool Holds(PointKey key) => _unknownKeys.Contains(key);

    /// <summary>Puts a trial of the batch, and its row, at the point where it was really run. False for any other trial.</summary>
    public bool TryMove(Trial trial, double[] point)
    {
        var index = Array.IndexOf(_trials, trial);
        if (index < 0)
        {
            return false;
        }

        _space.Encode(point).CopyTo(_rows.Genes, _rows.Rows.Span[index] * _space.Width);
        trial.Reset(point, 0);
        if (_keys.Count > 0)
        {
            _keys[index] = PointKey.Of(point);
        }

        return true;
    }

    public int CountEvaluated() => Trials.ToArray().Count(trial => trial.State == TrialState.Evaluated);

    /// <summary>Closes the window, and gives all its trials in the order proposed, with the repeats answered.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Trial> Settle()
    {
        var trials = Trials;
        for (var index = 0; index < _keys.Count; index++)
        {
            Settle(trials[index], _keys[index]);
        }

        Unload();
        return trials;
    }

    public void Unload()
    {
        IsLoaded = false;
        _count = 0;
        _handedOut = 0;
        _received = 0;
        _keys.Clear();
        _unknownKeys.Clear();
        _unknown.Clear();
    }

    [MethodImpl(Jit.Hot)]
    private void FindUnknown()
    {
        foreach (var trial in Trials)
        {
            var key = PointKey.Of(trial.Point);
            _keys.Add(key);

            // Residuals are not kept, so a trial that wants them is scored again.
            if (trial.State == TrialState.Pending && IsNew(key) is var isNew && (isNew || trial.Residuals is not null))
            {
                trial.IsRescored = !isNew;
                _unknown.Add(trial);
            }
        }
    }

    private bool IsNew(PointKey key) => !cache.Contains(key) && (!_remembers || _unknownKeys.Add(key));

    [MethodImpl(Jit.Hot)]
    private void Settle(Trial trial, PointKey key)
    {
        if (cache.Find(key) is not { } result)
        {
            // A forbidden point is remembered only where that helps to see the space exhausted.
            if (_remembers && (trial.State == TrialState.Evaluated || (trial.State == TrialState.Repeated && cache.KeepsAll)))
            {
                cache.Add(key, trial);
            }
        }
        else if (trial.State == TrialState.Pending && trial.Residuals is null)
        {
            trial.Complete(result, problem.ConstraintTolerance);
            trial.State = TrialState.Repeated;
        }
        else if (trial.Residuals is not null && trial.State == TrialState.Evaluated)
        {
            trial.State = TrialState.Repeated;
        }
    }

    private void Reserve(int count)
    {
        if (_trials.Length < count)
        {
            _trials = [.. _trials, .. Enumerable.Range(0, count - _trials.Length).Select(_ => new Trial(_space.Width))];
            _points = _space.GenesArePoints ? [] : new double[count * _space.Width];
        }
    }
}
