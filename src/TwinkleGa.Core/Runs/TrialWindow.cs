using System.Runtime.CompilerServices;
using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>
/// The part of a search's batch that is being evaluated. It turns rows of genes into trials, reusing the same ones for the
/// whole run, hands out those that the cache cannot answer, and knows when all are back.
/// </summary>
internal sealed class TrialWindow(SearchSpace space, ResultCache cache)
{
    /// <summary>Enough to keep hundreds of workers busy, and few enough to stay in the processor's cache.</summary>
    public const int Capacity = 1024;

    private Trial[] _trials = [];
    private double[] _points = [];
    private bool[] _isBack = [];
    private int _count;
    private int _unknown;
    private int _handedOut;
    private int _received;
    private long _firstNumber = 1;

    public bool IsLoaded { get; private set; }

    public bool IsComplete => IsLoaded && _received == _unknown;

    private ReadOnlySpan<Trial> Trials => new(_trials, 0, _count);

    [MethodImpl(Jit.Hot)]
    public void Load(Proposal batch, int start, int count)
    {
        Reserve(count);
        _count = count;
        var width = space.Width;
        var rows = batch.Rows.Span.Slice(start, count);
        var trials = Trials;
        for (var index = 0; index < trials.Length; index++)
        {
            if (space.GenesArePoints)
            {
                trials[index].Reset(batch.Genes, rows[index] * width);
            }
            else
            {
                space.Decode(batch.Genes.AsSpan(rows[index] * width, width), _points.AsSpan(index * width, width));
                trials[index].Reset(_points, index * width);
            }

            if (batch.Residuals is { } residuals)
            {
                trials[index].Residuals = residuals[start + index];
            }
        }

        _unknown = cache.FindUnknown(trials);
        Array.Clear(_isBack, 0, _unknown);
        IsLoaded = true;
    }

    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Trial> HandOut(int most)
    {
        var trials = cache.Unknown(Trials).Slice(_handedOut, Math.Min(most, _unknown - _handedOut));
        var number = _firstNumber + _handedOut;
        foreach (var trial in trials)
        {
            trial.Number = number++;
        }

        _handedOut += trials.Length;
        return trials;
    }

    [MethodImpl(Jit.Hot)]
    public void Receive(ReadOnlySpan<Trial> trials)
    {
        var isBack = _isBack.AsSpan(0, _handedOut);
        var received = 0;
        foreach (var trial in trials)
        {
            var place = (int)(trial.Number - _firstNumber);
            if (trial.State != TrialState.Pending && !isBack[place])
            {
                isBack[place] = true;
                received++;
            }
        }

        _received += received;
    }

    public int CountEvaluated() => Trials.ToArray().Count(trial => trial.State == TrialState.Evaluated);

    /// <summary>Closes the window, and gives all its trials in the order proposed, with the repeats answered.</summary>
    public ReadOnlySpan<Trial> Settle()
    {
        var trials = Trials;
        cache.Settle(trials);
        _firstNumber += _handedOut;
        Unload();
        return trials;
    }

    public void Unload()
    {
        IsLoaded = false;
        _count = 0;
        _unknown = 0;
        _handedOut = 0;
        _received = 0;
    }

    private void Reserve(int count)
    {
        if (_trials.Length < count)
        {
            _trials = [.. _trials, .. Enumerable.Range(0, count - _trials.Length).Select(_ => new Trial(space.Width))];
            _points = space.GenesArePoints ? [] : new double[count * space.Width];
            _isBack = new bool[count];
        }
    }
}
