using System.Collections;
using System.Text.RegularExpressions;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Arguments;

/// <summary>Recognizes a variable's items in what a user gives: the objects themselves, or what an export has left of them.</summary>
internal sealed partial class ItemReader
{
    private static readonly ConditionalWeakTable<ItemList, ItemReader> Readers = [];

    private readonly ItemList _items;
    private readonly Dictionary<string, int> _byLabel;

    /// <summary>Ways to recognize an item, from the surest. Each has a key of a value, and the items by that key.</summary>
    private readonly (Func<object?, object?> KeyOf, Lazy<ILookup<object?, int>> Items)[] _ways;

    private ItemReader(ItemList items)
    {
        _items = items;
        var indexes = Enumerable.Range(0, items.Count);
        _byLabel = indexes.ToDictionary(index => items.Labels[index], StringComparer.Ordinal);
        Func<object?, object?>[] keys =
        [
            value => value ?? DBNull.Value,
            Contents,
            value => value is IDictionary ? null : Values.Text(value),
            value => ItemText.Name(value) ?? Values.Text(value),
            value => (ItemText.Name(value) ?? Values.Text(value)).Trim().ToUpperInvariant(),
            value => Values.AsExportedNumber(value),
        ];
        _ways = [.. keys.Select(key => (key, new Lazy<ILookup<object?, int>>(() => indexes.ToLookup(index => key(items.Values[index])))))];
    }

    public static ItemReader Of(ItemList items) => Readers.GetValue(items, list => new ItemReader(list));

    /// <summary>The indexes of the items that a value can stand for: several where items are equal, and none for a stranger.</summary>
    public IEnumerable<int> Find(object? value)
    {
        if (value is string label && !_items.LabelsArePositions && _byLabel.ContainsKey(label))
        {
            return FindLabel(label);
        }

        foreach (var (keyOf, items) in _ways)
        {
            if (keyOf(value) is { } key && items.Value.Contains(key))
            {
                return items.Value[key];
            }
        }

        return FindLabel(Values.Text(value));
    }

    /// <summary>Each element of a list, or of a column's text, with the items that it can stand for.</summary>
    public IEnumerable<(object? Element, IEnumerable<int> Indexes)> FindAll(object? value)
    {
        if (value is VectorValue column && FindAll(column.ToString()).ToArray() is var listed && HoldsThese(column, listed))
        {
            return listed;
        }

        if (value is not string text)
        {
            return (value is null ? [] : Values.AsList(value) ?? [value]).Select(element => (element, Find(element)));
        }

        var cells = Split(text).Select(cell => ((object?)cell, _byLabel.ContainsKey(cell) ? FindLabel(cell) : Find(cell))).ToArray();
        var isOneItem = Array.Exists(cells, cell => !cell.Item2.Any()) && Find(text).Any();
        return isOneItem ? [(text, Find(text))] : cells;
    }

    /// <summary>A text that an object shares with its copy from JSON or CLIXML, whatever the order of its fields.</summary>
    private static string Contents(object? value)
    {
        if (value is not (IDictionary or PSObject))
        {
            return Flat(value);
        }

        var fields = Values.Fields(value).Select(field => $"{field.Key}={Flat(field.Value)}");
        return string.Join("; ", fields.Order(StringComparer.Ordinal));
    }

    private static string Flat(object? value) => string.Join(' ', (Values.AsList(value) ?? [value]).Select(Values.Text));

    [GeneratedRegex("""\G\s*(?:"(?<quoted>(?:[^"]|"")*)"\s*|(?<plain>[^,]*))(?:,|\z)""")]
    private static partial Regex Cell();

    private IEnumerable<string> Split(string text)
    {
        if (_items.LabelsAreNumbers)
        {
            return text.Replace(", ", " ", StringComparison.Ordinal).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }

        return Cell().Matches(text).Where(cell => !string.IsNullOrWhiteSpace(cell.Value)).Select(cell => cell.Groups["quoted"].Success
            ? cell.Groups["quoted"].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
            : cell.Groups["plain"].Value.Trim());
    }

    private IEnumerable<int> FindLabel(string label) => _byLabel.TryGetValue(label, out var index) ? [index] : [];

    /// <summary>A live column's text tells equal items apart, but counts only if it comes from a variable with the same items.</summary>
    private bool HoldsThese(VectorValue column, (object? Element, IEnumerable<int> Indexes)[] listed) =>
        listed.Length == column.Count
        && listed.Zip(column).All(pair => pair.First.Indexes.Any(index => Equals(_items.Values[index], pair.Second)));
}
