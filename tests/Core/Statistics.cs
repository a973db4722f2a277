using MathNet.Numerics.Distributions;

namespace TwinkleGa.Core.Tests;

/// <summary>Goodness-of-fit checks at the 0.1 % level. The samples are seeded, so a pass is a pass every time.</summary>
internal static class Statistics
{
    public static void AssertFollows(Func<double, double> cumulative, IEnumerable<double> sample)
    {
        var sorted = sample.Order().ToArray();
        var distance = sorted.Select((value, index) => Math.Abs(cumulative(value) - (index + 0.5) / sorted.Length)).Max();
        Assert.InRange(distance * Math.Sqrt(sorted.Length), 0, 1.95);
    }

    public static void AssertEquallyLikely<T>(int outcomes, IEnumerable<T> sample)
        where T : notnull
    {
        var counts = sample.CountBy(outcome => outcome).Select(pair => pair.Value).ToList();
        Assert.Equal(outcomes, counts.Count);
        var expected = counts.Average();
        Assert.InRange(counts.Sum(count => (count - expected) * (count - expected) / expected), 0, ChiSquared.InvCDF(outcomes - 1, 0.999));
    }

    public static IEnumerable<T> Sample<T>(int size, Func<T> draw) => Enumerable.Range(0, size).Select(_ => draw());
}
