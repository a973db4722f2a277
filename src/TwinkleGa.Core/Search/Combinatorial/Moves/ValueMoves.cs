using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>Moves that give one or two elements new values. A feature is "this element has this value".</summary>
/// <param name="firstFeature">Where the numbers of those features start.</param>
internal abstract class ValueMoves(ElementGroup group, int firstFeature) : Neighbourhood(group)
{
    [MethodImpl(Jit.Hot)]
    public override void Apply(double[] state, Move move)
    {
        for (var index = 0; index < move.PlaceCount; index++)
        {
            state[move.Places[index]] = move.NewValues[index];
        }
    }

    [MethodImpl(Jit.Inlined)]
    public int Feature(int element, double value) =>
        firstFeature + element * Group.FeatureLevels + (int)(long)(value - Group.Axes[element].Lower);

    [MethodImpl(Jit.Inlined)]
    protected void Assign(double[] state, Move move, int element, double value)
    {
        var old = ValueOf(state, element);
        move.AddPlace(Group.Places[element], value);
        move.AddFeatures(Feature(element, value), Feature(element, old));
    }

    [MethodImpl(Jit.Inlined)]
    protected double ValueOf(double[] state, int element) => state[Group.Places[element]];

    /// <summary>A step's features are "this element is higher" and "lower", so what is learned at one level holds at all.</summary>
    [MethodImpl(Jit.Inlined)]
    protected bool TryStep(double[] state, Move move, int element, bool isUp)
    {
        var old = ValueOf(state, element);
        var value = Group.Axes[element].Shift(old, isUp ? 1 : -1);
        move.AddPlace(Group.Places[element], value);
        move.AddFeatures(firstFeature + 2 * element + (isUp ? 1 : 0), firstFeature + 2 * element + (isUp ? 0 : 1));
        return value != old;
    }
}

/// <summary>One element gets another value. On flags this is a flip.</summary>
internal sealed class Reassignment(ElementGroup group, int firstFeature) : ValueMoves(group, firstFeature)
{
    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var element = random.NextIndex(Group.Count);
        var value = DrawOtherValue(random, state, element);
        Assign(state, move, element, value);
        return value != ValueOf(state, element);
    }

    [MethodImpl(Jit.Inlined)]
    private double DrawOtherValue(RandomSource random, double[] state, int element)
    {
        var axis = Group.Axes[element];
        var old = ValueOf(state, element);
        if (Group.Levels == 2)
        {
            return old == axis.Lower ? axis.Upper : axis.Lower;
        }

        return axis.Kind == GeneKind.Choice ? random.NextOtherIndex((int)axis.Upper + 1, (int)old) : axis.Draw(random.NextUniform());
    }
}

/// <summary>Two elements trade values. In a subset, this exchanges an item for another.</summary>
internal sealed class Swap(ElementGroup group, int firstFeature) : ValueMoves(group, firstFeature)
{
    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var first = Group.DrawUnusual(random);
        var second = random.NextOtherIndex(Group.Count, first);
        if (ValueOf(state, first) == ValueOf(state, second))
        {
            return false;
        }

        Assign(state, move, first, ValueOf(state, second));
        Assign(state, move, second, ValueOf(state, first));
        return true;
    }
}

/// <summary>One element goes up or down a level; or one goes up and another down, which keeps their sum.</summary>
internal sealed class LevelStep(ElementGroup group, int firstFeature, bool keepsSum) : ValueMoves(group, firstFeature)
{
    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var element = random.NextIndex(Group.Count);
        var isUp = random.NextIndex(2) == 0;
        return TryStep(state, move, element, isUp)
            && (!keepsSum || TryStep(state, move, random.NextOtherIndex(Group.Count, element), !isUp));
    }
}

/// <summary>One number with a wide range takes a normal step, whose size is spread evenly over the powers of ten.</summary>
internal sealed class GaussianStep(ElementGroup group) : ValueMoves(group, 0)
{
    // As shares of the range. Finer steps are left to the continuous search, and neither was tuned.
    private const double LargestDeviation = 0.3;
    private const double SmallestDeviation = 0.001;

    public override bool HasFeatures => false;

    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var element = random.NextIndex(Group.Count);
        var axis = Group.Axes[element];
        var old = ValueOf(state, element);
        var deviation = LargestDeviation * Math.Pow(SmallestDeviation / LargestDeviation, random.NextUniform());
        var value = axis.Snap(old + deviation * (axis.Upper - axis.Lower) * random.NextNormal());
        move.AddPlace(Group.Places[element], value);
        return value != old;
    }
}
