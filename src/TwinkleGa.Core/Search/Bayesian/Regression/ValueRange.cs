namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>The order statistics of a model's values that its <see cref="OutputWarp"/> needs.</summary>
internal sealed class ValueRange
{
    /// <summary>Values are cut off here, so that their differences stay finite.</summary>
    public const double Largest = 1e300;

    /// <param name="limit">A value that the range must include.</param>
    public ValueRange(double[] values, double? limit)
    {
        double[] sorted = [.. values.Distinct()];
        Array.Sort(sorted);
        IsFlat = sorted.Length == 1;
        Lowest = Math.Min(sorted[0], limit ?? sorted[0]);
        Highest = Math.Max(sorted[^1], limit ?? sorted[^1]);
        SecondLowest = sorted[IsFlat ? 0 : 1];
        SecondHighest = sorted[IsFlat ? 0 : ^2];
        Median = sorted[(sorted.Length - 1) / 2] / 2 + sorted[sorted.Length / 2] / 2;
        Width = Highest > Lowest ? Highest - Lowest : 1;
    }

    /// <summary>True when all values are equal.</summary>
    public bool IsFlat { get; }

    public double Lowest { get; }

    public double SecondLowest { get; }

    /// <summary>That of the distinct values, so that a plateau does not count many times.</summary>
    public double Median { get; }

    public double SecondHighest { get; }

    public double Highest { get; }

    public double Width { get; }

    [MethodImpl(Jit.Inlined)]
    public double ShareBelow(double value) => (value - Lowest) / Width;

    [MethodImpl(Jit.Inlined)]
    public double ShareAbove(double value) => (Highest - value) / Width;
}
