using System.Runtime.InteropServices;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Runs;

/// <summary>Answers a point that was scored before, so that no point of a discrete problem is evaluated twice.</summary>
/// <param name="inner">Stays the caller's to dispose.</param>
internal sealed class CachingEvaluator(ProblemDefinition problem, IEvaluator inner) : IEvaluator
{
    // Only an objective that takes microseconds gets this far, and it is cheaper to call again than to remember more.
    private const long MostBytes = 1L << 30;
    private const int BytesForAPoint = 64;
    private const int BytesForADetail = 32;

    private readonly double _pointCount = problem.Space.PointCount;
    private readonly Dictionary<PointKey, Result> _known = [];
    private readonly HashSet<PointKey> _asked = [];
    private readonly List<Trial> _unknown = [];
    private readonly List<PointKey> _keys = [];
    private long _bytes;

    public bool IsExhausted => _known.Count >= _pointCount;

    public static bool Suits(ProblemDefinition problem) => !problem.Noisy && Array.TrueForAll(problem.Space.Genes, gene => double.IsFinite(gene.Levels));

    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        var isFull = _bytes >= MostBytes;
        _asked.Clear();
        _unknown.Clear();
        _keys.Clear();
        foreach (var trial in trials)
        {
            var key = PointKey.Of(trial.Point);
            _keys.Add(key);
            if ((!_known.ContainsKey(key) && (_asked.Add(key) || isFull)) || trial.Residuals is not null)
            {
                _unknown.Add(trial);
            }
        }

        inner.Evaluate(CollectionsMarshal.AsSpan(_unknown), supervisor, completed);
        for (var index = 0; index < trials.Length; index++)
        {
            Settle(trials[index], _keys[index], isFull);
        }
    }

    public void Dispose()
    {
    }

    private void Settle(Trial trial, PointKey key, bool isFull)
    {
        if (!_known.TryGetValue(key, out var result))
        {
            if (trial.State == TrialState.Evaluated && !isFull)
            {
                _known.Add(key, trial.ToResult());
                _bytes += BytesForAPoint + BytesForADetail * (trial.Comparisons.Length + (trial.Measurements?.Count ?? 0));
            }
        }
        else if (trial.State == TrialState.Evaluated)
        {
            // It was scored again only for its residuals.
            trial.State = TrialState.Repeated;
        }
        else if (trial.Residuals is null)
        {
            trial.Complete(result, problem.ConstraintTolerance);
            trial.State = TrialState.Repeated;
        }
    }
}
