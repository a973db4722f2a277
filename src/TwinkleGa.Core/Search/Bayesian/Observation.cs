using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>A point's result as the models see it.</summary>
/// <param name="Cost">The value in the sign that is minimized; NaN when the evaluation failed.</param>
internal sealed record Observation(double[] Genes, double[] Features, double Cost, Result Result)
{
    /// <summary>How many measurements the result is the mean of.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Those measurements, where they are all of this very point.</summary>
    public Observation[]? Repeats { get; init; }

    /// <summary>Then the features are those of the real point, and the genes those of the nearest one within the ranges.</summary>
    public bool IsDisallowed { get; init; }

    public bool Failed => double.IsNaN(Cost);

    public bool Feasible => !Failed && Result.Feasible;

    public static Observation Of(FeatureMap map, double[] genes, Result result, double sign) =>
        new(genes, map.ToFeatures(genes), Math.Clamp(sign * result.Value, -ValueRange.Largest, ValueRange.Largest), result);
}
