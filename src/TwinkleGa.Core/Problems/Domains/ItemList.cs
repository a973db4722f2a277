using System.Globalization;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>The user's items, and the text that stands for each.</summary>
internal sealed class ItemList
{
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

    /// <summary>What a row holds for an item that is chosen alone; by default the item. It lets a shell attach the label.</summary>
    public Func<object?, string, object?> ToColumn { get; init; } = (item, _) => item;

    /// <summary>Numbers are joined by spaces, like any vector, and other items as the cells of a CSV line.</summary>
    public string Join(IEnumerable<int> indexes) => LabelsAreNumbers
        ? string.Join(' ', indexes.Select(index => Labels[index]))
        : string.Join(", ", indexes.Select(index => Quote(Labels[index])));

    private static bool IsNumber(object? value) =>
        value is int or double or long or decimal or float or short or byte or sbyte or ushort or uint or ulong;

    private static string Quote(string label)
    {
        var isPlain = label.Length > 0 && label.AsSpan().IndexOfAny(",\"\r\n") < 0 && label.AsSpan().Trim().Length == label.Length;
        return isPlain ? label : $"\"{label.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
