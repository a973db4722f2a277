using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A number or a choice for each item or pair of items: a vector to a search, and a dictionary to a script.</summary>
internal sealed class KeyedDomain(string variable, ElementKeys keys, ElementwiseDomain vector) : ElementwiseDomain
{
    public override Declaration Declaration { get; } = vector.Declaration with { Keys = keys, Dimension = null };

    public override int JournalVersion => 2;

    public override Gene[] Genes { get; } = vector.Genes;

    public override NumberRange[] Ranges => vector.Ranges;

    public override ItemList? Items => vector.Items;

    public override int FeatureCount => vector.FeatureCount;

    public override ValueForm Form => ValueForm.Keyed;

    public override Type ElementType => vector.ElementType;

    public override string Subscript(int element) => keys.Subscript(element);

    public override bool Allows(ReadOnlySpan<double> coordinates) => vector.Allows(coordinates);

    public override object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null) =>
        ToDictionary(coordinates.ToArray(), coordinate => ToElement(coordinate, copies));

    public override object? ToColumn(ReadOnlySpan<double> coordinates) => ToDictionary(coordinates.ToArray(), coordinate =>
        Items is null ? ToElement(coordinate, null) : Items.ToColumn(ToElement(coordinate, null), Items.Labels[(int)coordinate]));

    public override string ToText(ReadOnlySpan<double> coordinates) => ToArgument(coordinates)!.ToString()!;

    public override string Caption(ReadOnlySpan<double> coordinates) => vector.Caption(coordinates);

    public override double[] Read(string name, object? value, IValueReader reader) =>
        [.. keys.Spread(name, value, reader).Select((part, element) => Items is null
            ? Ranges[element].Read(name + Subscript(element), part, reader)
            : Items.Read(name + Subscript(element), part, reader, size: null, mayRepeat: true)[0])];

    /// <summary>In a grid, the vector's move or a trade between two elements of one row or column, which keeps that line's total.</summary>
    public override void Move(RandomSource random, Span<double> genes)
    {
        if (keys.Columns is not null && random.NextIndex(2) == 0)
        {
            var first = random.NextIndex(Genes.Length);
            var second = random.NextIndex(2) == 0
                ? first - first % keys.Width + random.NextIndex(keys.Width)
                : first % keys.Width + keys.Width * random.NextIndex(keys.Rows.Count);
            var (one, other) = (Genes[first].Snap(genes[second]), Genes[second].Snap(genes[first]));
            if (one != genes[first])
            {
                (genes[first], genes[second]) = (one, other);
                return;
            }
        }

        vector.Move(random, genes);
    }

    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features) => vector.WriteFeatures(genes, features);

    private object? ToElement(double coordinate, IReadOnlyList<object?>? copies) => Items is null
        ? Convert.ChangeType(coordinate, ElementType, null)
        : (copies ?? Items.Values)[(int)coordinate];

    private KeyedValue ToDictionary(double[] coordinates, Func<double, object?> toElement)
    {
        return keys.Columns is not { } columns
            ? Line(variable, keys.Rows, 0)
            : new(variable, keys.Rows, row => Line($"{variable}[{keys.Rows.Texts[row]}]", columns, row * columns.Count));

        KeyedValue Line(string owner, KeyList line, int start) => new(owner, line, index => toElement(coordinates[start + index]),
            Items is null ? null : index => Items.Labels[(int)coordinates[start + index]]);
    }
}
