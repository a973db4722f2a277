namespace TwinkleGa.Reports.Input;

internal static class Thinning
{
    /// <summary>Evenly spaced items of a list, the first and the last among them.</summary>
    public static IEnumerable<T> Thin<T>(this IReadOnlyList<T> items, int most) =>
        items.Count <= most ? items : Enumerable.Range(0, most).Select(index => items[(int)((long)index * (items.Count - 1) / (most - 1))]);
}
