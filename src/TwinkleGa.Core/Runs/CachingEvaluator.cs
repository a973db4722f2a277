using System.Runtime.InteropServices;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Runs;

/// <summary>Answers a point that was scored before, so that no point of a discrete problem is evaluated twice.</summary>
/// <param name="inner">Stays the caller's to dispose.</param>
internal sealed class CachingEvaluator(ProblemDefinition problem, IEvaluator inner) : IEvaluator
{
    private readonly double _pointCount = problem.Space.Genes.Aggregate(1.0, (count, gene) => count * gene.Levels);
    private readonly Dictionary<PointKey, StoredResult> _known = [];
    private readonly HashSet<PointKey> _asked = [];
    private readonly List<Trial> _unknown = [];
    private readonly List<PointKey> _keys = [];

    public bool IsExhausted => _known.Count >= _pointCount;

    public static bool Suits(ProblemDefinition problem) => !problem.Noisy && Array.TrueForAll(problem.Space.Genes, gene => double.IsFinite(gene.Levels));

    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        _asked.Clear();
        _unknown.Clear();
        _keys.Clear();
        foreach (var trial in trials)
        {
            var key = PointKey.Of(trial.Point);
            _keys.Add(key);
            if ((!_known.ContainsKey(key) && _asked.Add(key)) || trial.Residuals is not null)
            {
                _unknown.Add(trial);
            }
        }

        inner.Evaluate(CollectionsMarshal.AsSpan(_unknown), supervisor, completed);
        for (var index = 0; index < trials.Length; index++)
        {
            Settle(trials[index], _keys[index]);
        }
    }

    public void Dispose()
    {
    }

    private void Settle(Trial trial, PointKey key)
    {
        if (trial.State != TrialState.Pending)
        {
            // A known point was scored again only for its residuals.
            trial.State = _known.TryAdd(key, StoredResult.From(trial)) ? TrialState.Evaluated : TrialState.Repeated;
        }
        else if (trial.Residuals is null && _known.TryGetValue(key, out var result))
        {
            result.Answer(trial, problem.ConstraintTolerance);
            trial.State = TrialState.Repeated;
        }
    }
}
