namespace TwinkleGa.Core.Problems.Domains;

/// <summary>
/// Random keys (Bean 1994): each item has a number as its gene, and only the order of those numbers counts. So any search that
/// keeps genes within their bounds makes valid orders and subsets. Keys are whole numbers, which keeps the space discrete.
/// </summary>
internal static class RandomKeys
{
    /// <summary>The keys that stand for one place or state: so many that a crossover which averages keys seldom makes a tie.</summary>
    public const int Resolution = 1024;

    /// <summary>The key in the middle of those that stand for a place.</summary>
    public static double Of(double place) => place * Resolution + Resolution / 2;

    /// <summary>Writes the items' indexes by rising key. Equal keys keep the items' own order.</summary>
    public static void Sort(ReadOnlySpan<double> keys, Span<double> order)
    {
        // A key and its item fit in one double exactly, so sorting needs no second array.
        for (var item = 0; item < keys.Length; item++)
        {
            order[item] = Math.Floor(keys[item]) * keys.Length + item;
        }

        order.Sort();
        foreach (ref var entry in order)
        {
            entry = (long)entry % keys.Length;
        }
    }
}
