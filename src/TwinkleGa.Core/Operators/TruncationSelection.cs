using System.Runtime.InteropServices;

namespace TwinkleGa.Core.Operators;

/// <summary>Splits a population into its fittest rows and the rest, in linear time and without sorting either part.</summary>
internal sealed class TruncationSelection(int populationSize)
{
    private readonly long[] _keys = new long[populationSize];
    private readonly int[] _rows = new int[populationSize];

    /// <summary>All rows, those with the <paramref name="count"/> lowest fitness values first. None may be NaN.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<int> Select(ReadOnlySpan<double> fitness, int count)
    {
        for (var row = 0; row < fitness.Length; row++)
        {
            // Integers in the same order as the doubles compare without a branch.
            var bits = BitConverter.DoubleToInt64Bits(fitness[row]);
            _keys[row] = bits ^ (bits >> 63 & long.MaxValue);
            _rows[row] = row;
        }

        var start = 0;
        var end = fitness.Length;
        while (start < count && count < end)
        {
            var pivot = Median(_keys[start], _keys[(start + end) / 2], _keys[end - 1]);
            var split = MoveLowerFirst(start, end, pivot);
            if (count <= split)
            {
                end = split;
            }
            else if (split > start)
            {
                start = split;
            }
            else
            {
                // The pivot is the least key. Stepping over all its ties keeps a converged population linear.
                start = MoveLowerFirst(start, end, pivot + 1);
            }
        }

        return _rows;
    }

    [MethodImpl(Jit.Inlined)]
    private static long Median(long a, long b, long c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    [MethodImpl(Jit.Hot)]
    private int MoveLowerFirst(int start, int end, long limit)
    {
        var keys = _keys.AsSpan(start..end);
        var rows = _rows.AsSpan(start, keys.Length);
        var split = 0;
        for (var index = 0; index < keys.Length; index++)
        {
            // The split never passes the index, so it needs no check of its own.
            ref var splitKey = ref Unsafe.Add(ref MemoryMarshal.GetReference(keys), (uint)split);
            ref var splitRow = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), (uint)split);
            var key = keys[index];
            var row = rows[index];
            keys[index] = splitKey;
            rows[index] = splitRow;
            splitKey = key;
            splitRow = row;
            split += key < limit ? 1 : 0;
        }

        return start + split;
    }
}
