using System.Collections.Concurrent;

namespace TwinkleGa.Core.Problems;

internal sealed record TrialCurve(double[] Genes, double[] Values);

/// <summary>Trials that ran to their end with finite values, and their regression for each step. Any thread may use it.</summary>
internal sealed record Forecaster(double Sign, TrialCurve[] Finished)
{
    public const int FewestFinished = 4;

    private readonly ConcurrentDictionary<int, CurveRegression?> _regressions = [];

    /// <summary>Null unless enough trials went beyond this step.</summary>
    public CurveRegression? After(int step) => _regressions.GetOrAdd(step, _ =>
        Array.FindAll(Finished, trial => trial.Values.Length > step) is { Length: >= FewestFinished } longer
            ? new(longer, longer.MinBy(trial => Sign * trial.Values[^1])!, step)
            : null);
}
