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
        var ranks = Midranks.Of(first.Concat(second));
        var pairs = (double)first.Count * second.Count;
        var losses = ranks.Take(first.Count).Sum() - first.Count * (first.Count + 1.0) / 2;
        var smaller = first.Count <= second.Count ? ranks[..first.Count] : ranks[first.Count..];
        var tail = smaller.Length <= LargestExactSample && ranks.Length <= LargestExactTotal
            ? ExactTail(ranks, smaller)
            : NormalTail(ranks, pairs, losses);
        return new(Math.Min(2 * tail, 1), (pairs - losses) / pairs);
    }

    /// <summary>Counts every way to assign the ranks to a sample of this size. Doubling makes shared ranks whole.</summary>
    private static double ExactTail(double[] ranks, double[] sample)
    {
        var largestSum = 2 * sample.Length * ranks.Length;
        var ways = Enumerable.Range(0, sample.Length + 1).Select(_ => new double[largestSum + 1]).ToArray();
        ways[0][0] = 1;
        foreach (var doubled in ranks.Select(rank => (int)(2 * rank)))
        {
            for (var size = sample.Length; size > 0; size--)
            {
                for (var sum = doubled; sum <= 2 * size * ranks.Length; sum++)
                {
                    ways[size][sum] += ways[size - 1][sum - doubled];
                }
            }
        }

        var bySum = ways[^1];
        var observed = (int)(2 * sample.Sum());
        return Math.Min(bySum[..(observed + 1)].Sum(), bySum[observed..].Sum()) / bySum.Sum();
    }

    /// <summary>Taking the variance from the ranks themselves corrects for ties; the half corrects for continuity.</summary>
    private static double NormalTail(double[] ranks, double pairs, double losses)
    {
        var middle = (ranks.Length + 1) / 2.0;
        var variance = pairs * ranks.Average(rank => (rank - middle) * (rank - middle)) / (ranks.Length - 1);
        return variance == 0 ? 1 : Normal.CDF(0, Math.Sqrt(variance), 0.5 - Math.Abs(losses - pairs / 2));
    }
}
