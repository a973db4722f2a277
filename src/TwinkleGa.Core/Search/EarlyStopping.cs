using TwinkleGa.Core.Archives;

namespace TwinkleGa.Core.Search;

/// <summary>Keeps a run's finished curves, and gives each trial the pruner that they amount to when it is handed out.</summary>
internal sealed class EarlyStopping(ProblemDefinition problem)
{
    // The first curves span the ranges, and the best ones show what happens near the answer.
    private const int FirstKept = 6;
    private const int BestKept = 24;

    /// <summary>One in so many trials runs to its end anyway. Only such a one can show that a slow start may finish well.</summary>
    private const int AuditInterval = 32;

    /// <summary>Of more, one would explain the curves by chance.</summary>
    private const int MostGenes = 20;

    /// <summary>A notable gain is the best trial's lead over the third best. It halves while so many trials pass unfinished.</summary>
    private const double HalfLife = 6;

    private readonly HashSet<PointKey> _finished = [];
    private Forecaster _forecaster = new(problem.Sign, []);
    private long _handedOut;
    private long _lastFinished;

    /// <summary>Points that a search expects to improve on soon. To finish each small gain on the way would take most steps.</summary>
    public HashSet<PointKey> Interim { get; } = [];

    /// <summary>Takes each evaluation that finished, in the order that they count.</summary>
    public void Learn(Trial trial)
    {
        _lastFinished = _handedOut;
        if (problem.Noisy)
        {
            _finished.Add(PointKey.Of(trial.Point));
        }

        if (trial.Curve is { } curve && Array.TrueForAll(curve.Values, double.IsFinite))
        {
            TrialCurve[] curves = [.. _forecaster.Finished, new(GenesOf(trial.Point), curve.Values)];
            var best = curves.Skip(FirstKept).OrderBy(other => problem.Sign * other.Values[^1]).Take(BestKept);
            _forecaster = new(problem.Sign, [.. curves.Take(FirstKept), .. best]);
        }
    }

    public void Equip(ReadOnlySpan<Trial> trials, Archive archive)
    {
        var best = !trials.IsEmpty && _forecaster.Finished.Length >= Forecaster.FewestFinished ? archive.Best : null;
        foreach (var trial in trials)
        {
            // To stop the unlucky repeats of a noisy point would flatter its mean.
            var key = PointKey.Of(trial.Point);
            var isSpared = ++_handedOut % AuditInterval == 0 || _finished.Contains(key);
            trial.Pruner = isSpared || best is not { Feasible: true }
                ? null
                : new(_forecaster, best.Value, Interim.Remove(key) ? NotableGain() : 0, GenesOf(trial.Point));
        }
    }

    /// <summary>What the trials that have finished by now say of a stopped one's last value. NaN where they say nothing.</summary>
    public double Forecast(ReadOnlySpan<double> point, LearningCurve curve) =>
        _forecaster.After(curve.Values.Length)?.Predict(new(GenesOf(point), curve.Values)).Value ?? double.NaN;

    private double NotableGain()
    {
        var costs = _forecaster.Finished.Select(trial => problem.Sign * trial.Values[^1]).Order().ToList();
        return (costs[2] - costs[0]) * Math.Pow(0.5, (_handedOut - _lastFinished) / HalfLife);
    }

    private double[] GenesOf(ReadOnlySpan<double> point) => problem.Space.Width <= MostGenes ? problem.Space.Encode(point) : [];
}
