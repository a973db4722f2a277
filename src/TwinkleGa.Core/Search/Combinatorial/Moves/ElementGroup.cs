using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>The elements that one move may change together: those of a vector, or all the single variables of one sort.</summary>
internal sealed class ElementGroup
{
    // Beyond this, levels share their features, since too few moves would ever return to one.
    private const int MostLevelsWithFeatures = 1024;

    private readonly int[] _minority;
    private int _minorityCount;

    /// <param name="places">Where each element is in a state.</param>
    /// <param name="axes">The values that each element can take.</param>
    public ElementGroup(int[] places, Gene[] axes)
    {
        Places = places;
        Axes = axes;
        Levels = axes.Max(axis => axis.Levels);
        FeatureLevels = (int)Math.Min(Levels, MostLevelsWithFeatures);
        IsUniform = axes.DistinctBy(axis => (axis.GetType(), axis.Lower, axis.Upper)).Count() == 1;
        _minority = new int[IsUniform && Levels == 2 ? places.Length : 0];
    }

    public int[] Places { get; }

    public Gene[] Axes { get; }

    public int Count => Places.Length;

    /// <summary>The most values that an element can take.</summary>
    public double Levels { get; }

    public int FeatureLevels { get; }

    /// <summary>Whether any element can take any other's value.</summary>
    public bool IsUniform { get; }

    /// <summary>Null unless it is a long order.</summary>
    public RecentNeighbours? Neighbours { get; set; }

    /// <summary>Null unless it is a variable with several rows and columns.</summary>
    public Grid? Grid { get; init; }

    /// <summary>Must be called whenever the state has changed.</summary>
    [MethodImpl(Jit.Hot)]
    public void Follow(double[] state)
    {
        Neighbours?.Follow(state);
        if (_minority.Length == 0)
        {
            return;
        }

        List(state, Axes[0].Upper);
        if (2 * _minorityCount > Count)
        {
            List(state, Axes[0].Lower);
        }
    }

    /// <summary>An element that is likely to differ from a random other one: of flags, one with the rarer value.</summary>
    [MethodImpl(Jit.Inlined)]
    public int DrawUnusual(RandomSource random) =>
        _minorityCount > 0 ? _minority[random.NextIndex(_minorityCount)] : random.NextIndex(Count);

    [MethodImpl(Jit.Hot)]
    private void List(double[] state, double value)
    {
        var count = 0;
        var places = Places;
        for (var element = 0; element < places.Length; element++)
        {
            _minority[count] = element;
            count += state[places[element]] == value ? 1 : 0;
        }

        _minorityCount = count;
    }
}
