using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>How a script sees a value.</summary>
internal enum ValueForm
{
    Number,
    Numbers,
    Item,

    /// <summary>An array of the items whose indexes are the coordinates.</summary>
    IndexedItems,

    /// <summary>An array of the items whose coordinate is 1.</summary>
    FlaggedItems,

    /// <summary>A dictionary of numbers or items, or a dictionary of such dictionaries.</summary>
    Keyed,

    /// <summary>A dictionary of arrays of items.</summary>
    Groups,
}

/// <summary>Which changes turn an allowed value into another.</summary>
internal enum MoveFamily
{
    /// <summary>Each gene may change by itself. In every other family, moves work on the coordinates.</summary>
    Elementwise,
    Order,
    Flags,

    /// <summary>Flags of which too many or too few can be set, so that a move has to be checked.</summary>
    LimitedFlags,

    /// <summary>Flags that can only trade their values.</summary>
    CountedFlags,
}

/// <summary>
/// A kind of variable. It owns a block of genes, which a search moves, and turns them into as many coordinates of a point, which
/// objectives, rows and journals see. Any allowed genes decode to an allowed value. No member has a default, and no other code
/// asks for a domain's type, so that the compiler lists all that a new kind has to say.
/// </summary>
internal abstract class Domain
{
    /// <summary>What makes this domain again. The public properties of a variable and its JSON follow from it.</summary>
    public abstract Declaration Declaration { get; }

    /// <summary>The first version of the journal's format that knows such a variable.</summary>
    public abstract int JournalVersion { get; }

    public abstract Gene[] Genes { get; }

    /// <summary>One for each coordinate where those are quantities, with distances and slopes; otherwise empty.</summary>
    public abstract NumberRange[] Ranges { get; }

    /// <summary>The user's objects that a value is made of; null for numbers.</summary>
    public abstract ItemList? Items { get; }

    /// <summary>How many values there are; infinite for a real range, or beyond a double.</summary>
    public abstract double Count { get; }

    /// <summary>How many numbers <see cref="WriteFeatures"/> writes.</summary>
    public abstract int FeatureCount { get; }

    /// <summary>True when the genes are the coordinates.</summary>
    public abstract bool DecodesToItself { get; }

    public abstract MoveFamily Moves { get; }

    public abstract ValueForm Form { get; }

    /// <summary>The type of the value, or of each of its elements, as a script sees it.</summary>
    public abstract Type ElementType { get; }

    /// <summary>What follows the variable's name in the name of one element: "[2]", or nothing.</summary>
    public abstract string Subscript(int element);

    public abstract void Decode(ReadOnlySpan<double> genes, Span<double> coordinates);

    /// <summary>The nearest allowed genes.</summary>
    public abstract void Encode(ReadOnlySpan<double> coordinates, Span<double> genes);

    /// <summary>Whether a search could have asked for these coordinates.</summary>
    public abstract bool Allows(ReadOnlySpan<double> coordinates);

    /// <summary>The value as a script sees it. An array is a new one each time, so a script may write to it.</summary>
    /// <param name="copies">A worker's own copies of the items.</param>
    public abstract object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null);

    /// <summary>The value as a row shows it.</summary>
    public abstract object? ToColumn(ReadOnlySpan<double> coordinates);

    /// <summary>The value as a message, a page or a CSV file shows it.</summary>
    public abstract string ToText(ReadOnlySpan<double> coordinates);

    /// <summary>What a page says beside a value of items: "3 of 20 items". Numbers show their ranges instead.</summary>
    public abstract string Caption(ReadOnlySpan<double> coordinates);

    /// <summary>The coordinates of an argument, a column or a text.</summary>
    public abstract double[] Read(string name, object? value, IValueReader reader);

    /// <summary>The genes of a uniformly random value.</summary>
    public abstract void Draw(RandomSource random, Span<double> genes);

    /// <summary>Turns the genes into those of a random neighbour.</summary>
    public abstract void Move(RandomSource random, Span<double> genes);

    /// <summary>A child that keeps what its parents share.</summary>
    public abstract void Recombine(RandomSource random, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> child);

    /// <summary>Numbers from 0 to 1 whose Euclidean distance says how unlike two values are.</summary>
    public abstract void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features);

    /// <summary>The genes of one value of a discrete domain, by its number from 0 to below <see cref="Count"/>.</summary>
    public abstract void WriteValue(long number, Span<double> genes);
}
