using System.Globalization;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>The user's items, and the text that stands for each.</summary>
internal sealed class ItemList
{
    private const int MostListed = 20;

    /// <param name="names">The text of each item, or null where it has none. By default, what it converts to.</param>
    public ItemList(IReadOnlyList<object?> values, IEnumerable<string?>? names = null)
    {
        Values = Array.AsReadOnly(values.ToArray());
        string?[] given = [.. names ?? values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture))];
        LabelsArePositions = given.Contains(null) || given.Distinct(StringComparer.Ordinal).Count() < given.Length;
        Labels = [.. given.Select((name, position) => LabelsArePositions ? position.ToString(CultureInfo.InvariantCulture) : name!)];
        LabelsAreNumbers = LabelsArePositions || values.All(IsNumber);
        AreInts = values.All(value => value is int);
    }

    public IReadOnlyList<object?> Values { get; }

    public int Count => Values.Count;

    /// <summary>A distinct text for each item.</summary>
    public IReadOnlyList<string> Labels { get; }

    public bool LabelsArePositions { get; }

    public bool LabelsAreNumbers { get; }

    public bool AreInts { get; }

    /// <summary>That of an array of the items.</summary>
    public Type ElementType => AreInts ? typeof(int) : typeof(object);

    /// <summary>What a row holds for an item that is chosen alone; by default the item. It lets a shell attach the label.</summary>
    public Func<object?, string, object?> ToColumn { get; init; } = (item, _) => item;

    public static int[] ToIndexes(ReadOnlySpan<double> coordinates)
    {
        var indexes = new int[coordinates.Length];
        for (var place = 0; place < indexes.Length; place++)
        {
            indexes[place] = (int)coordinates[place];
        }

        return indexes;
    }

    /// <summary>The indexes in each group of an order, where the numbers after the last index stand between the groups.</summary>
    public int[][] ToGroups(ReadOnlySpan<double> order)
    {
        var groups = new int[order.Length - Count + 1][];
        for (var group = 0; group < groups.Length - 1; group++)
        {
            var end = order.IndexOfAnyInRange(Count, double.MaxValue);
            groups[group] = ToIndexes(order[..end]);
            order = order[(end + 1)..];
        }

        groups[^1] = ToIndexes(order);
        return groups;
    }

    /// <summary>Each item's place by size, from 0. Null unless all are numbers, or texts of numbers as a CSV file gives them.</summary>
    public int[]? RankAsNumbers()
    {
        var sizes = Labels.Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out var size) ? size : double.NaN).ToList();
        if (LabelsArePositions || sizes.Contains(double.NaN))
        {
            return null;
        }

        var order = Enumerable.Range(0, Count).OrderBy(index => sizes[index]).ToArray();
        return [.. Enumerable.Range(0, Count).OrderBy(rank => order[rank])];
    }

    public bool IsIndex(double coordinate) => double.IsInteger(coordinate) && coordinate >= 0 && coordinate < Count;

    public Array ToArray(int[] indexes, IReadOnlyList<object?>? copies)
    {
        var values = copies ?? Values;
        return AreInts ? Array.ConvertAll(indexes, index => (int)values[index]!) : Array.ConvertAll(indexes, index => values[index]);
    }

    public VectorValue ToVector(int[] indexes) => new(ToArray(indexes, null), Join(indexes));

    /// <summary>The indexes of the items that a user's value lists.</summary>
    /// <param name="size">How many it has to list; null where it is one item and no list.</param>
    /// <param name="isTaken">Marks the items that are listed, where several lists share them.</param>
    public double[] Read(
        string name, object? value, IValueReader reader, (int Least, int Most)? size, bool mayRepeat, bool[]? isTaken = null)
    {
        isTaken ??= mayRepeat ? null : new bool[Count];
        List<double> indexes = [];
        foreach (var (element, candidates) in reader.Find(this, value, isList: size is not null))
        {
            var index = candidates.FirstOrDefault(candidate => isTaken is null || !isTaken[candidate], -1);
            if (index < 0)
            {
                var place = size is null ? name : $"{name}[{indexes.Count}]";
                throw reader.Refuse(place, element, candidates.Any() ? "an item that is not listed yet" : OneOf(reader));
            }

            isTaken?.SetValue(true, index);
            indexes.Add(index);
        }

        return size is var (least, most) && (indexes.Count < least || indexes.Count > most)
            ? throw reader.Refuse(name, value, $"{(least == most ? "" : $"from {least} to ")}{most} items, not {indexes.Count}")
            : [.. indexes];
    }

    /// <summary>Numbers are joined by spaces, like any vector, and other items as the cells of a CSV line.</summary>
    public string Join(IEnumerable<int> indexes) => LabelsAreNumbers
        ? string.Join(' ', indexes.Select(index => Labels[index]))
        : string.Join(", ", indexes.Select(index => Quote(Labels[index])));

    private string OneOf(IValueReader reader)
    {
        var shown = Values.Take(MostListed).Select((item, index) => item is string or ValueType or null ? item : Labels[index]);
        return $"one of {string.Join(", ", shown.Select(reader.Describe))}{(Count > MostListed ? ", ..." : "")}";
    }

    private static bool IsNumber(object? value) =>
        value is int or double or long or decimal or float or short or byte or sbyte or ushort or uint or ulong;

    private static string Quote(string label)
    {
        var isPlain = label.Length > 0 && label.AsSpan().IndexOfAny(",\"\r\n") < 0 && label.AsSpan().Trim().Length == label.Length;
        return isPlain ? label : $"\"{label.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
