namespace TwinkleGa.Core.Studies;

/// <summary>Ranks by any order. Math.NET ranks only numbers, and takes close ones for ties.</summary>
internal static class Midranks
{
    /// <summary>Each item's rank from 1, where equal items share the mean of their ranks.</summary>
    public static double[] Of<T>(IEnumerable<T> items)
        where T : IComparable<T>
    {
        var sorted = items.ToArray();
        var origins = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, origins);
        var ranks = new double[sorted.Length];
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end].CompareTo(sorted[start]) == 0)
            {
                end++;
            }

            foreach (var origin in origins.AsSpan(start..end))
            {
                ranks[origin] = (start + 1 + end) / 2.0;
            }
        }

        return ranks;
    }
}
