using System.Collections;

namespace TwinkleGa.Reports.Input;

/// <summary>Evenly spaced items from a stream of any length, the first among them.</summary>
internal sealed class ThinnedStream<T>(int most) : IEnumerable<T>
{
    private List<T> _kept = [];
    private long _stride = 1;
    private long _seen;

    public void Add(T item)
    {
        var isDue = _seen % _stride == 0;
        _seen++;
        if (!isDue)
        {
            return;
        }

        _kept.Add(item);
        if (_kept.Count > most)
        {
            _kept = [.. _kept.Where((_, index) => index % 2 == 0)];
            _stride *= 2;
        }
    }

    public IEnumerator<T> GetEnumerator() => _kept.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
