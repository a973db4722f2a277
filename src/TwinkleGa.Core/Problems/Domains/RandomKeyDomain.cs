namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A list of the user's items, each at most once, whose genes are <see cref="RandomKeys"/>.</summary>
internal abstract class RandomKeyDomain(ItemList items) : Domain
{
    public override NumberRange[] Ranges => [];

    public override ItemList Items => items;

    public override int FeatureCount => items.Count;

    public override bool DecodesToItself => false;

    public override Type ElementType => items.ElementType;

    public override string Subscript(int element) => Invariant.Text($"[{element}]");

    public override object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null) =>
        items.ToArray(ToIndexes(coordinates), copies);

    public override object? ToColumn(ReadOnlySpan<double> coordinates) => items.ToVector(ToIndexes(coordinates));

    public override string ToText(ReadOnlySpan<double> coordinates) => items.Join(ToIndexes(coordinates));

    /// <summary>The indexes of the items that the value lists, in its order.</summary>
    protected abstract int[] ToIndexes(ReadOnlySpan<double> coordinates);

    protected double[] CoordinatesOf(ReadOnlySpan<double> genes)
    {
        var coordinates = new double[Genes.Length];
        Decode(genes, coordinates);
        return coordinates;
    }
}
