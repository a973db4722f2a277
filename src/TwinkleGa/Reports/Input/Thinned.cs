using System.Collections;

namespace TwinkleGa.Reports.Input;

/// <summary>Evenly spaced items from a stream of any length, the first among them.</summary>
internal sealed class Thinned<T>(int most) : IEnumerable<T>
{
    private List<T> _kept = [];
    private long _stride = 1;
    private long _seen;

    public void Add(T item)
    {
        if (_seen++ % _stride != 0)
        {
            return;
        }

        _kept.Add(item);
        if (_kept.Count > most)
        {
            (_kept, _stride) = ([.. _kept.Where((_, index) => index % 2 == 0)], 2 * _stride);
        }
    }

    public IEnumerator<T> GetEnumerator() => _kept.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class Thinned
{
    /// <summary>Evenly spaced items of a list, the first and the last among them.</summary>
    public static IEnumerable<T> Thin<T>(this IReadOnlyList<T> items, int most) =>
        items.Count <= most ? items : Enumerable.Range(0, most).Select(index => items[(int)((long)index * (items.Count - 1) / (most - 1))]);
}
