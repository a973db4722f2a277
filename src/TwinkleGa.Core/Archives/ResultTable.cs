using System.Runtime.InteropServices;

namespace TwinkleGa.Core.Archives;

/// <summary>
/// Results by their point's key. A Dictionary of results took a fifth of a combinatorial run's time, in cache misses and in
/// garbage collections. Here a new key costs one look into an open-addressed array, and a plain result needs no object.
/// </summary>
internal sealed class ResultTable
{
    private const int FirstCapacity = 256;
    private const ulong TagBits = 0xFFFFFFFF00000000;

    private readonly List<StoredResult> _entries = [];
    private readonly List<Comparison> _comparisons = [];
    private readonly List<Result> _richResults = [];

    /// <summary>Half of a key above its entry's number from 1, or 0 where free. At most half of the slots are in use.</summary>
    private ulong[] _slots = new ulong[FirstCapacity];

    public int Count => _entries.Count;

    [MethodImpl(Jit.Inlined)]
    public bool Contains(PointKey key) => SlotOf(key) != 0;

    [MethodImpl(Jit.Hot)]
    public Result? Find(PointKey key)
    {
        var number = (int)SlotOf(key);
        if (number == 0)
        {
            return null;
        }

        var entry = _entries[number - 1];
        return entry.IsRich ? _richResults[entry.Start] : new Result([entry.Value])
        {
            Feasible = entry.Feasible,
            Violation = entry.Violation,
            Comparisons = CollectionsMarshal.AsSpan(_comparisons).Slice(entry.Start, entry.ComparisonCount).ToArray(),
        };
    }

    [MethodImpl(Jit.Hot)]
    public bool TryAdd(PointKey key, Trial trial)
    {
        ref var slot = ref SlotOf(key);
        if (slot != 0)
        {
            return false;
        }

        var isRich = trial.Values.Length > 1 || trial.Measurements is not null || trial.Error is not null || trial.Curve is not null;
        var start = isRich ? _richResults.Count : _comparisons.Count;
        _entries.Add(new(key, trial.Value, trial.Violation, start, trial.Comparisons.Length, trial.Feasible, isRich));
        if (isRich)
        {
            _richResults.Add(trial.ToResult());
        }
        else
        {
            _comparisons.AddRange(trial.Comparisons);
        }

        slot = (key.First & TagBits) | (uint)Count;
        if (2 * Count > _slots.Length)
        {
            Grow();
        }

        return true;
    }

    /// <summary>The key's slot, or the free one where it would go.</summary>
    [MethodImpl(Jit.Hot)]
    private ref ulong SlotOf(PointKey key)
    {
        var mask = _slots.Length - 1;
        for (var index = (int)(key.First >> 32) & mask; ; index = (index + 1) & mask)
        {
            ref var slot = ref _slots[index];
            if (slot == 0 || (((slot ^ key.First) & TagBits) == 0 && _entries[(int)slot - 1].Key == key))
            {
                return ref slot;
            }
        }
    }

    /// <summary>A slot's place follows from its own bits, so this goes through both arrays nearly in order.</summary>
    [MethodImpl(Jit.Hot)]
    private void Grow()
    {
        var larger = new ulong[2 * _slots.Length];
        var mask = larger.Length - 1;
        foreach (var slot in _slots)
        {
            var index = (int)(slot >> 32) & mask;
            while (slot != 0 && larger[index] != 0)
            {
                index = (index + 1) & mask;
            }

            larger[index] |= slot;
        }

        _slots = larger;
    }

    /// <param name="Start">The index of its first comparison; or, if it has more than one value and comparisons, of its result.</param>
    private readonly record struct StoredResult(
        PointKey Key, double Value, double Violation, int Start, int ComparisonCount, bool Feasible, bool IsRich);
}
