namespace TwinkleGa.Core.Fitting;

/// <summary>One fitted number: a variable, or an element of a vector.</summary>
internal sealed record Estimate(string Name, object? Value)
{
    public double? StandardError { get; init; }

    public Interval? Limits { get; init; }

    /// <summary>Why there is no error; null where there is one.</summary>
    public string? Note { get; init; }
}

internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval Around(double centre, double halfWidth) => new(centre - halfWidth, centre + halfWidth);
}

/// <summary>The model's value at one row. The intervals are null where the data does not determine them.</summary>
/// <param name="Curve">Where the true curve lies.</param>
/// <param name="Observation">Where a new observation would fall.</param>
internal readonly record struct Prediction(double Value, Interval? Curve, Interval? Observation);
