global using Measurements = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace TwinkleGa.Core.Problems;

/// <summary>What one evaluation gave. It never changes, so never write to its arrays. Residuals are too large to keep.</summary>
/// <param name="Values">One for each goal, in the user's own sign. A failed evaluation has the single value NaN.</param>
internal sealed record Result(double[] Values)
{
    /// <summary>The value of the first goal.</summary>
    public double Value => Values[0];

    public bool Failed => double.IsNaN(Value);

    public bool Feasible { get; init; }

    /// <inheritdoc cref="Trial.Violation"/>
    public double Violation { get; init; }

    public Comparison[] Comparisons { get; init; } = [];

    /// <inheritdoc cref="Trial.Measurements"/>
    public Measurements? Measurements { get; init; }

    /// <inheritdoc cref="Trial.Error"/>
    public string? Error { get; init; }

    /// <inheritdoc cref="Trial.Curve"/>
    public LearningCurve? Curve { get; init; }
}

/// <summary>A point and its result.</summary>
internal sealed record ScoredPoint(double[] Point, Result Result)
{
    /// <inheritdoc cref="Trial.Source"/>
    public object? Source { get; init; }

    public double Value => Result.Value;

    public bool Feasible => Result.Feasible;
}
