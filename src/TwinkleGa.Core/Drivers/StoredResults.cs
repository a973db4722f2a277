using System.Runtime.InteropServices;

namespace TwinkleGa.Core.Drivers;

/// <summary>
/// A journal's results, by point. Each answers one request, in the order of their numbers: a run that evaluated a point twice
/// gets both results back. The points themselves are not kept, since they may fill gigabytes.
/// </summary>
internal sealed class StoredResults
{
    private readonly List<Entry> _entries;
    private readonly Dictionary<PointKey, Entry?> _first = [];
    private readonly long[] _numbers;
    private int _passedNumbers;
    private long _lastNumber;

    /// <param name="openNumbers">Those in use without a result, as for an open trial by hand. It is read after the evaluations.</param>
    public StoredResults(IEnumerable<StoredEvaluation> evaluations, IEnumerable<long>? openNumbers = null)
    {
        _entries = [.. evaluations.Select(evaluation => new Entry(evaluation))];
        var byNumber = _entries.ToArray();
        var numbers = Array.ConvertAll(byNumber, entry => entry.Number);
        Array.Sort(numbers, byNumber);
        _numbers = [.. numbers, .. openNumbers ?? []];
        Array.Sort(_numbers);
        _first.EnsureCapacity(byNumber.Length);
        for (var index = byNumber.Length - 1; index >= 0; index--)
        {
            ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_first, byNumber[index].Key, out _);
            byNumber[index].Next = first;
            first = byNumber[index];
        }
    }

    /// <summary>In the order stored.</summary>
    public IReadOnlyList<Entry> Entries => _entries;

    /// <summary>How many numbers below the largest are not in use: calls that a crash cut off, or lines that the user deleted.</summary>
    public long Gaps => _numbers.Length == 0 ? 0 : Math.Max(0, _numbers[^1] - _lastNumber - (_numbers.Length - _passedNumbers));

    /// <summary>The first result at this point that is not yet used.</summary>
    public Entry? Find(PointKey key)
    {
        if (_first.TryGetValue(key, out var entry) && entry is { IsUsed: true })
        {
            entry = Entry.FirstUnused(entry);
            _first[key] = entry;
        }

        return entry;
    }

    /// <summary>The numbers of the errors and timeouts that no longer stand for their points.</summary>
    /// <param name="all">Otherwise only those whose point has succeeded since.</param>
    public IEnumerable<long> LapsedErrors(bool all) => _entries
        .Where(entry => entry.Result is { Failed: true, Error: not null } && (all || SucceedsLater(entry.Next)))
        .Select(entry => entry.Number);

    /// <summary>The smallest number not in use, so that a call that a crash cut off gets its own number again.</summary>
    public long NextNumber()
    {
        _lastNumber++;
        for (; _passedNumbers < _numbers.Length && _numbers[_passedNumbers] <= _lastNumber; _passedNumbers++)
        {
            _lastNumber += _numbers[_passedNumbers] == _lastNumber ? 1 : 0;
        }

        return _lastNumber;
    }

    private static bool SucceedsLater(Entry? entry)
    {
        while (entry is { Result.Error: not null })
        {
            entry = entry.Next;
        }

        return entry is not null;
    }

    internal sealed class Entry(StoredEvaluation evaluation)
    {
        public long Number { get; } = evaluation.Number;

        public PointKey Key { get; } = PointKey.Of(evaluation.Scored.Point);

        public Result Result { get; } = evaluation.Scored.Result;

        public double Seconds { get; } = evaluation.Seconds;

        public object Search { get; } = evaluation.Search;

        public int Section { get; } = evaluation.Section;

        public bool IsUsed { get; set; }

        /// <summary>The next result at the same point.</summary>
        public Entry? Next { get; set; }

        public static Entry? FirstUnused(Entry? entry)
        {
            while (entry is { IsUsed: true })
            {
                entry = entry.Next;
            }

            return entry;
        }
    }
}
