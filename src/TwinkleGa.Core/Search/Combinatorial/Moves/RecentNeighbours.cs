using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>
/// Candidate lists that need no distances: for each item of an order, the last few items that the walk has had next to it. In a
/// long order nearly every random link is bad, whereas one that was accepted before may well be again.
/// </summary>
internal sealed class RecentNeighbours(ElementGroup group)
{
    // Tuned on the tuning kinds of the Plans suite.
    private const int Kept = 8;
    private const int DrawsForOneIndirect = 4;

    private readonly int[] _neighbours = [.. Enumerable.Range(0, group.Count * Kept).Select(slot => slot / Kept)];
    private readonly int[] _oldest = new int[group.Count];
    private readonly int[] _successors = new int[group.Count];
    private readonly int[] _places = new int[group.Count];

    [MethodImpl(Jit.Hot)]
    public void Follow(double[] state)
    {
        var order = state.AsSpan(group.Places[0], group.Count);
        var lowest = group.Axes[0].Lower;
        var before = (int)(order[^1] - lowest);
        for (var place = 0; place < order.Length; place++)
        {
            var item = (int)(order[place] - lowest);
            _places[item] = place;
            if (_successors[before] != item)
            {
                _successors[before] = item;
                Remember(before, item);
                Remember(item, before);
            }

            before = item;
        }
    }

    /// <summary>The place of a recent neighbour of the item, or now and then of a neighbour's, so that new links come up.</summary>
    [MethodImpl(Jit.Inlined)]
    public int DrawPlace(RandomSource random, int item)
    {
        var draw = random.NextIndex(Kept * DrawsForOneIndirect);
        var neighbour = _neighbours[item * Kept + draw % Kept];
        return _places[draw < Kept ? _neighbours[neighbour * Kept + random.NextIndex(Kept)] : neighbour];
    }

    [MethodImpl(Jit.Inlined)]
    private void Remember(int item, int neighbour)
    {
        var known = _neighbours.AsSpan(item * Kept, Kept);
        if (!known.Contains(neighbour))
        {
            known[_oldest[item]] = neighbour;
            _oldest[item] = (_oldest[item] + 1) % Kept;
        }
    }
}
