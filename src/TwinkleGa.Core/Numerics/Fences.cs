using MathNet.Numerics.Statistics;

namespace TwinkleGa.Core.Numerics;

/// <summary>The limits beyond which a value of a sample is wild, such as the time of a run that stalled.</summary>
internal readonly record struct Fences(double Lower, double Upper)
{
    /// <summary>What happens more often than this is part of the scatter.</summary>
    public const double MostWildShare = 0.25;

    private const int FewestValues = 4;

    // In upper quartiles of the distances from the median. Four are 4.6 normal deviations; few values tell that quartile poorly.
    private const double Width = 4;
    private const double WidthForFew = 40;

    public static Fences None { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Where most values are equal, as with passes and failures, the others are what is being measured.</summary>
    public static Fences Of(double[] values)
    {
        if (values.Length < FewestValues)
        {
            return None;
        }

        var median = values.Median();
        var distances = Array.ConvertAll(values, value => Math.Abs(value - median));
        var quartile = ArrayStatistics.OrderStatisticInplace(distances, values.Length - (int)(MostWildShare * values.Length));
        var width = quartile * (Width + WidthForFew / values.Length);
        return width > 0 ? new(median - width, median + width) : None;
    }

    public bool Excludes(double value) => value < Lower || value > Upper;
}
