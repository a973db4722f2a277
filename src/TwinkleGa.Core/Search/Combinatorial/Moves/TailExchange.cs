using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>Two groups of an order trade their ends, or all their items: the 2-opt* move.</summary>
/// <param name="items">How many entries of the order are items. The others divide the groups.</param>
internal sealed class TailExchange(ElementGroup group, int firstFeature, int items) : CrossExchange(group, firstFeature)
{
    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var one = random.NextIndex(Length);
        var other = Group.Neighbours is null ? random.NextIndex(Length) : DrawNeighbour(random, state, one) + 1;
        var (first, second) = (Math.Min(one, other), Math.Max(one, other));
        var (firstEnd, secondEnd) = (EndOfGroup(state, first), EndOfGroup(state, second));
        if (firstEnd == secondEnd || first == firstEnd || second == secondEnd)
        {
            return false;
        }

        Cross(state, move, first, second);
        Cross(state, move, firstEnd, secondEnd);
        return true;
    }

    private int EndOfGroup(double[] state, int place)
    {
        while (Item(state, place) < items)
        {
            place++;
        }

        return place;
    }
}
