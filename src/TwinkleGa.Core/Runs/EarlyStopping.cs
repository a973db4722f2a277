using TwinkleGa.Core.Archives;

namespace TwinkleGa.Core.Runs;

/// <summary>Keeps a run's finished curves, and gives each trial the pruner that they amount to when it is handed out.</summary>
internal sealed class EarlyStopping(ProblemDefinition problem)
{
    // The first curves span the ranges, and the best ones show what happens near the answer.
    private const int FirstKept = 6;
    private const int BestKept = 24;

    /// <summary>One in so many trials runs to its end anyway. Only such a one can show that a slow start may finish well.</summary>
    private const int AuditInterval = 8;

    /// <summary>Of more, one would explain the curves by chance.</summary>
    private const int MostGenes = 20;

    private readonly List<FinishedTrial> _curves = [];
    private readonly HashSet<PointKey> _finished = [];
    private long _handedOut;

    /// <summary>Takes each evaluation that did not fail, in the order that they count.</summary>
    public void Learn(Trial trial)
    {
        if (problem.Noisy)
        {
            _finished.Add(PointKey.Of(trial.Point));
        }

        if (trial.Curve is { } curve && Array.TrueForAll(curve.Values, double.IsFinite))
        {
            _curves.Add(new(GenesOf(trial), curve.Values));
            if (_curves.Count > FirstKept + BestKept)
            {
                _curves.Remove(_curves.Skip(FirstKept).MaxBy(other => problem.Sign * other.Curve[^1])!);
            }
        }
    }

    public void Equip(ReadOnlySpan<Trial> trials, Archive archive)
    {
        var pruner = !trials.IsEmpty && _curves.Count >= Pruner.FewestFinished && archive.Best is { Feasible: true } best
            ? new Pruner(problem.Sign, best.Value, [.. _curves], [])
            : null;
        foreach (var trial in trials)
        {
            // To stop the unlucky repeats of a noisy point would flatter its mean.
            var isSpared = ++_handedOut % AuditInterval == 0 || _finished.Contains(PointKey.Of(trial.Point));
            trial.Pruner = isSpared || pruner is null ? null : pruner with { Genes = GenesOf(trial) };
        }
    }

    private double[] GenesOf(Trial trial) => problem.Space.Width <= MostGenes ? problem.Space.Encode(trial.Point) : [];
}
