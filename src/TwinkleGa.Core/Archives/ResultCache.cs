using System.Runtime.InteropServices;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Archives;

/// <summary>
/// Remembers results by their point, so that none is paid for twice. It keeps every result of a discrete problem, and of any
/// other those that came from elsewhere. A noisy problem has no result to remember.
/// </summary>
internal sealed class ResultCache(ProblemDefinition problem)
{
    // Only an objective that takes microseconds gets this far, and it is cheaper to call again than to remember more.
    private const long MostBytes = 1L << 30;
    private const int BytesForAPoint = 140;
    private const int BytesForADetail = 32;

    private readonly double _pointCount = problem.Space.PointCount;
    private readonly Dictionary<PointKey, Result> _known = [];
    private readonly HashSet<PointKey> _asked = [];
    private readonly List<Trial> _unknown = [];
    private readonly List<PointKey> _keys = [];
    private long _bytes;
    private bool _isGrowing;

    /// <summary>True for a discrete problem, whose every result is kept.</summary>
    public bool KeepsAll { get; } = !problem.Noisy && Array.TrueForAll(problem.Space.Genes, gene => double.IsFinite(gene.Levels));

    public int Count => _known.Count;

    public bool IsExhausted => KeepsAll && Count >= _pointCount;

    public bool Contains(PointKey key) => _known.ContainsKey(key);

    /// <summary>Remembers a result that came from elsewhere.</summary>
    public void Add(Trial trial)
    {
        if (!problem.Noisy)
        {
            Add(PointKey.Of(trial.Point), trial);
        }
    }

    /// <summary>Finds the trials that have to be evaluated, and says how many they are.</summary>
    public int FindUnknown(ReadOnlySpan<Trial> trials)
    {
        _keys.Clear();
        _isGrowing = KeepsAll && _bytes < MostBytes;
        if (!_isGrowing && Count == 0)
        {
            return trials.Length;
        }

        _asked.Clear();
        _unknown.Clear();
        foreach (var trial in trials)
        {
            var key = PointKey.Of(trial.Point);
            _keys.Add(key);
            var isNew = !Contains(key) && (!_isGrowing || _asked.Add(key));

            // Residuals are not kept, so a trial that wants them is scored again.
            if (isNew || trial.Residuals is not null)
            {
                _unknown.Add(trial);
            }
        }

        return _unknown.Count;
    }

    /// <summary>Those that the last <see cref="FindUnknown"/> found among these trials.</summary>
    public ReadOnlySpan<Trial> Unknown(ReadOnlySpan<Trial> trials) => _keys.Count == 0 ? trials : CollectionsMarshal.AsSpan(_unknown);

    /// <summary>Remembers the new results among the trials last given to <see cref="FindUnknown"/>, and answers the repeats.</summary>
    public void Settle(ReadOnlySpan<Trial> trials)
    {
        for (var index = 0; index < _keys.Count; index++)
        {
            Settle(trials[index], _keys[index]);
        }
    }

    private void Settle(Trial trial, PointKey key)
    {
        if (!_known.TryGetValue(key, out var result))
        {
            if (trial.State == TrialState.Evaluated && _isGrowing)
            {
                Add(key, trial);
            }
        }
        else if (trial.State == TrialState.Evaluated)
        {
            trial.State = TrialState.Repeated;
        }
        else if (trial.Residuals is null)
        {
            trial.Complete(result, problem.ConstraintTolerance);
            trial.State = TrialState.Repeated;
        }
    }

    private void Add(PointKey key, Trial trial)
    {
        _known.TryAdd(key, trial.ToResult());
        _bytes += BytesForAPoint + BytesForADetail * (trial.Comparisons.Length + (trial.Measurements?.Count ?? 0));
    }
}
