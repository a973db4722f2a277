using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Fronts;

/// <summary>Items of which none covers another. Each goal has its own column of costs, so that a scan runs on whole vectors.</summary>
internal sealed class NondominatedSet<T>(int goals)
{
    // A multiple of every vector width. Unused places hold NaN, for which no comparison holds.
    private const int Block = 64;

    private readonly double[][] _columns = [.. Enumerable.Repeat(Array.Empty<double>(), goals)];
    private readonly List<T> _items = [];
    private readonly List<double[]> _costs = [];

    public int Count => _items.Count;

    public IReadOnlyList<T> Items => _items;

    public IReadOnlyList<double[]> Costs => _costs;

    [MethodImpl(Jit.Hot)]
    public bool Covers(ReadOnlySpan<double> costs)
    {
        for (var start = 0; start < Count; start += Lanes.Count)
        {
            var covering = Vector<long>.AllBitsSet;
            for (var goal = 0; goal < costs.Length; goal++)
            {
                covering &= Vector.LessThanOrEqual(new Lanes(_columns[goal], start), new Lanes(costs[goal]));
            }

            if (covering != Vector<long>.Zero)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds an item that the set does not cover, and drops those that it dominates.</summary>
    public void Add(T item, double[] costs)
    {
        RemoveCoveredBy(costs);
        for (var goal = 0; goal < costs.Length; goal++)
        {
            if (_columns[goal].Length == Count)
            {
                _columns[goal] = [.. _columns[goal], .. Enumerable.Repeat(double.NaN, Math.Max(Block, Count))];
            }

            _columns[goal][Count] = costs[goal];
        }

        _items.Add(item);
        _costs.Add(costs);
    }

    public void KeepOnly(IReadOnlySet<int> kept)
    {
        for (var index = Count - 1; index >= 0; index--)
        {
            if (!kept.Contains(index))
            {
                RemoveAt(index);
            }
        }
    }

    /// <summary>The additive epsilon indicator: by how many ranges the newest item could worsen before another covers it.</summary>
    [MethodImpl(Jit.Hot)]
    public double LeadOfNewest(ReadOnlySpan<double> ranges)
    {
        var costs = _costs[^1];
        var count = Count - 1;
        var least = new Lanes(double.PositiveInfinity);
        var start = 0;
        for (; start <= count - Lanes.Count; start += Lanes.Count)
        {
            var most = Lanes.Zero;
            for (var goal = 0; goal < costs.Length; goal++)
            {
                var lead = (new Lanes(_columns[goal], start) - new Lanes(costs[goal])) * (1 / ranges[goal]);
                most = Vector.ConditionalSelect(Vector.GreaterThan(lead, most), lead, most);
            }

            least = Vector.ConditionalSelect(Vector.LessThan(most, least), most, least);
        }

        var result = double.PositiveInfinity;
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            result = Math.Min(result, least[lane]);
        }

        for (; start < count; start++)
        {
            var most = 0.0;
            for (var goal = 0; goal < costs.Length; goal++)
            {
                var lead = (_columns[goal][start] - costs[goal]) * (1 / ranges[goal]);
                most = lead > most ? lead : most;
            }

            result = Math.Min(result, most);
        }

        return result;
    }

    /// <summary>From the last item to the first, so that the order of those left does not depend on the vector width.</summary>
    [MethodImpl(Jit.Hot)]
    private void RemoveCoveredBy(ReadOnlySpan<double> costs)
    {
        for (var start = (Count - 1) & -Lanes.Count; start >= 0; start -= Lanes.Count)
        {
            var covered = Vector<long>.AllBitsSet;
            for (var goal = 0; goal < costs.Length; goal++)
            {
                covered &= Vector.GreaterThanOrEqual(new Lanes(_columns[goal], start), new Lanes(costs[goal]));
            }

            for (var lane = Lanes.Count - 1; covered != Vector<long>.Zero && lane >= 0; lane--)
            {
                if (covered[lane] != 0)
                {
                    RemoveAt(start + lane);
                }
            }
        }
    }

    private void RemoveAt(int index)
    {
        var last = Count - 1;
        foreach (var column in _columns)
        {
            column[index] = column[last];
            column[last] = double.NaN;
        }

        _items[index] = _items[last];
        _costs[index] = _costs[last];
        _items.RemoveAt(last);
        _costs.RemoveAt(last);
    }
}
