namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A variable made of the user's own items: a choice, a vector of choices, an order or a subset.</summary>
internal abstract class ItemDomain(ItemList items) : Domain
{
    public ItemList Items { get; } = items;

    /// <summary>False only for a single choice.</summary>
    public virtual bool IsVector => true;

    public override Type ElementType => IsVector && Items.AreInts ? typeof(int) : typeof(object);

    /// <summary>The indexes of the items that the value lists, in its order.</summary>
    public virtual int[] ToIndexes(ReadOnlySpan<double> coordinates)
    {
        var indexes = new int[coordinates.Length];
        for (var place = 0; place < indexes.Length; place++)
        {
            indexes[place] = (int)coordinates[place];
        }

        return indexes;
    }

    public override object? ToArgument(ReadOnlySpan<double> coordinates) => ToArgument(coordinates, Items.Values);

    /// <summary>As <see cref="Domain.ToArgument"/>, from a worker's own copies of the items.</summary>
    public object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?> copies)
    {
        if (!IsVector)
        {
            return copies[(int)coordinates[0]];
        }

        var indexes = ToIndexes(coordinates);
        return Items.AreInts ? Array.ConvertAll(indexes, index => (int)copies[index]!) : Array.ConvertAll(indexes, index => copies[index]);
    }

    public override object? ToColumn(ReadOnlySpan<double> coordinates) => IsVector
        ? new VectorValue((Array)ToArgument(coordinates)!, ToText(coordinates))
        : Items.ToColumn(ToArgument(coordinates), ToText(coordinates));

    public override string ToText(ReadOnlySpan<double> coordinates) =>
        IsVector ? Items.Join(ToIndexes(coordinates)) : Items.Labels[(int)coordinates[0]];

    protected bool IsIndex(double coordinate) => double.IsInteger(coordinate) && coordinate >= 0 && coordinate < Items.Count;
}
