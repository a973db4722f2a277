using System.Runtime.InteropServices;
using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>
/// A journal's evaluations, by point. Each answers one request, in the order of their numbers: a run that evaluated
/// a point twice gets both results back.
/// </summary>
internal sealed class StoredEvaluations
{
    private const int None = -1;

    private readonly List<Entry> _entries;
    private readonly Dictionary<PointKey, int> _first;
    private int _passed;
    private long _lastNumber;

    public StoredEvaluations(IEnumerable<EvaluationRecord> evaluations)
    {
        _entries = [.. evaluations.Select(evaluation => new Entry(evaluation.Number, PointKey.Of(evaluation.Point), evaluation.Result))];
        _entries.ConvertAll(entry => entry.Number).ToArray().AsSpan().Sort(CollectionsMarshal.AsSpan(_entries));
        _first = new(_entries.Count);
        var entries = CollectionsMarshal.AsSpan(_entries);
        for (var index = entries.Length - 1; index >= 0; index--)
        {
            ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_first, entries[index].Key, out var isRepeated);
            (entries[index].Next, first) = (isRepeated ? first : None, index);
        }
    }

    public Result? Take(ReadOnlySpan<double> point)
    {
        if (_first.Count == 0 || !_first.Remove(PointKey.Of(point), out var index))
        {
            return null;
        }

        var entry = _entries[index];
        if (entry.Next != None)
        {
            _first.Add(entry.Key, entry.Next);
        }

        return entry.Result;
    }

    /// <summary>The smallest number not in use. The gaps are the calls that a crash cut off, so those get their own numbers again.</summary>
    public long NextNumber()
    {
        _lastNumber++;
        for (; _passed < _entries.Count && _entries[_passed].Number <= _lastNumber; _passed++)
        {
            _lastNumber += _entries[_passed].Number == _lastNumber ? 1 : 0;
        }

        return _lastNumber;
    }

    private record struct Entry(long Number, PointKey Key, Result Result)
    {
        public int Next { get; set; }
    }
}
