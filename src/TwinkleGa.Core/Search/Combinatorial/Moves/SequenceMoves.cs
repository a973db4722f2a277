using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>Where the other end of a move is drawn.</summary>
internal enum Reach
{
    Anywhere,

    /// <summary>Short distances in the sequence are likelier.</summary>
    Near,

    /// <summary>So that an item comes next to one of its <see cref="RecentNeighbours"/>.</summary>
    RecentNeighbour,
}

/// <summary>Moves that rearrange stretches of a sequence. A feature is a link between two items that follow each other.</summary>
/// <param name="firstFeature">Where the numbers of those features start.</param>
/// <param name="isDirected">Whether a link from one item to another differs from the link back.</param>
internal abstract class SequenceMoves(ElementGroup group, int firstFeature, bool isDirected) : Neighbourhood(group)
{
    private readonly int _start = group.Places[0];
    private readonly double _lowest = group.Axes[0].Lower;

    protected int Length { get; } = group.Count;

    [MethodImpl(Jit.Inlined)]
    protected Span<double> Sequence(double[] state) => new(state, _start, Length);

    /// <summary>What lies beyond either end counts as one more item, like a depot.</summary>
    [MethodImpl(Jit.Inlined)]
    protected int Item(double[] state, int place) => (uint)place < (uint)Length ? (int)(state[_start + place] - _lowest) : Length;

    [MethodImpl(Jit.Inlined)]
    protected int Link(int from, int to)
    {
        // Without a branch, which the processor would get wrong half of the time.
        var shift = isDirected ? 0 : (to - from) & ((to - from) >> 31);
        return firstFeature + (from + shift) * (Length + 1) + to - shift;
    }

    [MethodImpl(Jit.Inlined)]
    protected int DrawNeighbour(RandomSource random, double[] state, int place) => Group.Neighbours!.DrawPlace(random, Item(state, place));

    /// <summary>From 1 to the most, by the cube of a uniform number.</summary>
    [MethodImpl(Jit.Inlined)]
    protected static int DrawSmall(RandomSource random, int most)
    {
        var uniform = random.NextUniform();
        return 1 + (int)(most * uniform * uniform * uniform);
    }
}

/// <summary>Turns a stretch round: the 2-opt move.</summary>
internal sealed class Reversal(ElementGroup group, int firstFeature, Reach reach) : SequenceMoves(group, firstFeature, isDirected: false)
{
    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var one = random.NextIndex(Length);
        var other = reach == Reach.Anywhere ? random.NextOtherIndex(Length, one) : DrawNeighbour(random, state, one);
        var shift = (other - one) & ((other - one) >> 31);
        var first = one + shift;
        var last = other - shift;
        if (reach == Reach.RecentNeighbour)
        {
            // One of the two stays where it is, and the other comes to its side.
            var side = random.NextIndex(2);
            (first, last) = (first + side, last + side - 1);
            if (first >= last)
            {
                return false;
            }
        }

        move.AddPlace(first);
        move.AddPlace(last);
        var before = Item(state, first - 1);
        var after = Item(state, last + 1);
        move.AddFeatures(Link(before, Item(state, last)), Link(before, Item(state, first)));
        move.AddFeatures(Link(Item(state, first), after), Link(Item(state, last), after));
        return true;
    }

    public override void Apply(double[] state, Move move) => OrderMoves.Reverse(Sequence(state), move.Places[0], move.Places[1]);
}

/// <summary>Takes a block out, and puts it back beyond another item: an insertion for one item, and the Or-opt move for more.</summary>
/// <param name="longest">The most items in a block. Short blocks are likelier.</param>
internal sealed class Insertion(ElementGroup group, int firstFeature, bool isDirected, int longest, Reach reach)
    : SequenceMoves(group, firstFeature, isDirected)
{
    private readonly bool _mayReverse = !isDirected;

    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var count = longest == 1 ? 1 : DrawSmall(random, longest);
        var first = random.NextIndex(Length - count + 1);
        var last = first + count - 1;
        move.Reverses = _mayReverse && random.NextIndex(2) == 0;
        if (reach == Reach.Anywhere)
        {
            return TryDescribe(state, move, first, last, random.NextIndex(Length));
        }

        if (reach == Reach.RecentNeighbour)
        {
            var side = random.NextIndex(2);
            var gap = side + DrawNeighbour(random, state, move.Reverses == (side == 0) ? first : last);
            return gap != last + 1 && TryDescribe(state, move, first, last, gap > last ? gap - 1 : gap);
        }

        var distance = DrawSmall(random, Length);
        return TryDescribe(state, move, first, last, random.NextIndex(2) == 0 ? first - distance : last + distance);
    }

    [MethodImpl(Jit.Hot)]
    public override void Apply(double[] state, Move move)
    {
        var sequence = Sequence(state);
        var first = move.Places[0];
        var last = move.Places[1];
        var passed = move.Places[2];
        if (!move.Reverses)
        {
            OrderMoves.Reverse(sequence, first, last);
        }

        // Two neighbouring stretches change places when each is reversed, and then both together.
        OrderMoves.Reverse(sequence, passed, passed > last ? last + 1 : first - 1);
        OrderMoves.Reverse(sequence, passed, passed > last ? first : last);
    }

    /// <summary>Fills the move that takes the block from first to last beyond the item passed. False where that is no move.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryDescribe(double[] state, Move move, int first, int last, int passed)
    {
        if ((uint)(passed - first) <= (uint)(last - first) || (uint)passed >= (uint)Length)
        {
            return false;
        }

        move.AddPlace(first);
        move.AddPlace(last);
        move.AddPlace(passed);
        var gap = passed + (passed > last ? 1 : 0);
        var before = Item(state, first - 1);
        var after = Item(state, last + 1);
        var newBefore = Item(state, gap - 1);
        var newAfter = Item(state, gap);
        var turn = move.Reverses ? last - first : 0;
        move.AddFeatures(Link(before, after), Link(newBefore, newAfter));
        move.AddFeatures(Link(newBefore, Item(state, first + turn)), Link(before, Item(state, first)));
        move.AddFeatures(Link(Item(state, last - turn), newAfter), Link(Item(state, last), after));
        return true;
    }
}

/// <summary>Two blocks trade places, so that one begins after a recent neighbour. All else keeps its order, and nearly its place.</summary>
internal class CrossExchange(ElementGroup group, int firstFeature) : SequenceMoves(group, firstFeature, isDirected: false)
{
    private const int Longest = 8;

    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var one = random.NextIndex(Length);
        var other = DrawNeighbour(random, state, one) + 1;
        var (first, second) = (Math.Min(one, other), Math.Max(one, other));
        var firstEnd = first + DrawSmall(random, Longest);
        var secondEnd = second + DrawSmall(random, Longest);
        if (firstEnd >= second || secondEnd > Length)
        {
            return false;
        }

        Cross(state, move, first, second);
        Cross(state, move, firstEnd, secondEnd);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    public override void Apply(double[] state, Move move)
    {
        var sequence = Sequence(state);
        var (first, second, firstEnd, secondEnd) = (move.Places[0], move.Places[1], move.Places[2], move.Places[3]);
        sequence[first..firstEnd].Reverse();
        sequence[firstEnd..second].Reverse();
        sequence[second..secondEnd].Reverse();
        sequence[first..secondEnd].Reverse();
    }

    /// <summary>The items at two places trade their predecessors.</summary>
    [MethodImpl(Jit.Inlined)]
    protected void Cross(double[] state, Move move, int one, int other)
    {
        move.AddPlace(one);
        move.AddPlace(other);
        move.AddFeatures(Link(Item(state, one - 1), Item(state, other)), Link(Item(state, one - 1), Item(state, one)));
        move.AddFeatures(Link(Item(state, other - 1), Item(state, one)), Link(Item(state, other - 1), Item(state, other)));
    }
}
