namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>What a model is fitted to: at least one point, with a finite value for each.</summary>
internal sealed record TrainingSet(FeatureAxis[] Axes, double[][] Features, double[] Values)
{
    public bool IsNoisy { get; init; }

    /// <summary>Whether neighbouring values of a variable are expected to differ much, and no shape to fit exactly.</summary>
    public bool IsRough { get; init; }

    /// <summary>How many measurements each value is the mean of; null for one each.</summary>
    public int[]? Counts { get; init; }

    /// <summary>For each point, its measurements or its value alone. Their scatter shows the noise.</summary>
    public double[][]? Repeats { get; init; }

    /// <summary>A value that predictions will be compared with, such as a constraint's limit.</summary>
    public double? Limit { get; init; }

    /// <summary>Whether the model learns a power for each feature that can bend.</summary>
    public bool WarpsInputs { get; init; } = true;

    /// <summary>Whether it learns an <see cref="OutputWarp"/>. Values that only pass or fail have no shape to learn.</summary>
    public bool WarpsOutput { get; init; } = true;

    /// <summary>The share of the usual iterations that the fit may take.</summary>
    public double Effort { get; init; } = 1;

    public int GroupCount => Axes.Length == 0 ? 0 : Axes.Max(axis => axis.Group) + 1;
}
