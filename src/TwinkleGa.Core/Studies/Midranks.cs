namespace TwinkleGa.Core.Studies;

/// <summary>Ranks by any order. Math.NET ranks only numbers, and takes close ones for ties.</summary>
internal static class Midranks
{
    /// <summary>Each item's place from 1, where equal items share the mean of their places.</summary>
    public static double[] Of<T>(IEnumerable<T> items)
        where T : IComparable<T>
    {
        var sorted = items.ToArray();
        var origins = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, origins);
        var places = new double[sorted.Length];
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end].CompareTo(sorted[start]) == 0)
            {
                end++;
            }

            foreach (var origin in origins.AsSpan(start..end))
            {
                places[origin] = (start + 1 + end) / 2.0;
            }
        }

        return places;
    }
}
