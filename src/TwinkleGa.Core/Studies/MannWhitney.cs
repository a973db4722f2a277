using MathNet.Numerics.Distributions;

namespace TwinkleGa.Core.Studies;

/// <summary>The two-sided test of Mann and Whitney (1947), with ties. Math.NET has no rank tests.</summary>
/// <param name="EffectSize">The chance that a member of the first sample is less than one of the second, ties counting half.</param>
internal readonly record struct MannWhitney(double PValue, double EffectSize)
{
    private const int LargestExactSample = 20;
    private const int LargestExactTotal = 200;

    public static MannWhitney Test<T>(IReadOnlyCollection<T> first, IReadOnlyCollection<T> second)
        where T : IComparable<T>
    {
        var places = Midranks.Of(first.Concat(second));
        var pairs = (double)first.Count * second.Count;
        var losses = places.Take(first.Count).Sum() - first.Count * (first.Count + 1.0) / 2;
        var smaller = first.Count <= second.Count ? places[..first.Count] : places[first.Count..];
        var tail = smaller.Length <= LargestExactSample && places.Length <= LargestExactTotal
            ? ExactTail(places, smaller)
            : NormalTail(places, pairs, losses);
        return new(Math.Min(2 * tail, 1), (pairs - losses) / pairs);
    }

    /// <summary>Counts every way to deal the places to a sample of this size. Doubling makes shared places whole.</summary>
    private static double ExactTail(double[] places, double[] sample)
    {
        var largestSum = 2 * sample.Length * places.Length;
        var ways = Enumerable.Range(0, sample.Length + 1).Select(_ => new double[largestSum + 1]).ToArray();
        ways[0][0] = 1;
        foreach (var doubled in places.Select(place => (int)(2 * place)))
        {
            for (var size = sample.Length; size > 0; size--)
            {
                for (var sum = doubled; sum <= 2 * size * places.Length; sum++)
                {
                    ways[size][sum] += ways[size - 1][sum - doubled];
                }
            }
        }

        var (bySum, observed) = (ways[^1], (int)(2 * sample.Sum()));
        return Math.Min(bySum[..(observed + 1)].Sum(), bySum[observed..].Sum()) / bySum.Sum();
    }

    /// <summary>Taking the variance from the places themselves corrects for ties; the half corrects for continuity.</summary>
    private static double NormalTail(double[] places, double pairs, double losses)
    {
        var middle = (places.Length + 1) / 2.0;
        var variance = pairs * places.Average(place => (place - middle) * (place - middle)) / (places.Length - 1);
        return variance == 0 ? 1 : Normal.CDF(0, Math.Sqrt(variance), 0.5 - Math.Abs(losses - pairs / 2));
    }
}
