using System.Collections;
using TwinkleGa.Arguments;
using TwinkleGa.Data;

namespace TwinkleGa.ByHand;

/// <summary>A copy of one submitted row. Its names and text are tidied, letter case does not count, and an empty cell is null.</summary>
internal sealed class SheetRow
{
    public static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;

    private readonly Header _header;
    private readonly object?[] _cells;

    /// <param name="position">From 1; null for a result that was given as parameters.</param>
    /// <param name="previous">Shares its names where they are the same, since there may be a million rows.</param>
    public SheetRow(long? position, IEnumerable<KeyValuePair<string, object?>> fields, SheetRow? previous = null)
    {
        Position = position;
        var given = fields.ToArray();
        var keys = Array.ConvertAll(given, field => field.Key);
        _header = previous is not null && keys.SequenceEqual(previous._header.Keys) ? previous._header : ReadHeader(keys);
        _cells = Array.ConvertAll(given, field => Tidy(field.Value));
    }

    public long? Position { get; }

    /// <summary>How messages name the row: "Row 3".</summary>
    public string Subject => Position is null ? "The result" : Invariant.Text($"Row {Position}");

    public IReadOnlyList<string> Names => _header.Names;

    public bool IsEmpty => Array.TrueForAll(_cells, cell => cell is null);

    /// <summary>Null also where there is no such column.</summary>
    public object? this[string name]
    {
        get => ColumnOf(name) is { } column ? _cells[column] : null;
        set => _cells[ColumnOf(name)!.Value] = Tidy(value);
    }

    public static IEnumerable<KeyValuePair<string, object?>> FieldsOf(object source, string parameter) => Values.Unwrap(source) switch
    {
        IConvertible or IList or FileSystemInfo => throw Fault.Argument("InvalidTrial",
            $"-{parameter} holds {Values.Describe(source)}, which has no named columns. " +
            $"Give the rows of Request-GaTrial or Import-Csv, or dictionaries. Nothing was stored."),
        _ => Values.FieldsInOrder(source),
    };

    public bool Has(string name) => ColumnOf(name) is not null;

    /// <param name="complaint">Follows the subject, and has no full stop.</param>
    public FaultException Refuse(string id, Invariant complaint) =>
        Fault.Of(FaultKind.InvalidData, id, $"{Subject} {Invariant.Text(complaint)}. Nothing was stored.");

    public FaultException RefuseCell(string id, string name, string allowed) =>
        Refuse(id, $"has {(this[name] is { } cell ? $"{name} = {Values.Describe(cell)}" : $"no {name}")}; it must be {allowed}");

    private static object? Tidy(object? value) => value switch
    {
        string text when text.Length == 0 || CellText.Trimmed(text).Length < text.Length => CellText.Trim(text),
        DBNull => null,
        _ => value,
    };

    private int? ColumnOf(string name) =>
        _header.Columns.TryGetValue(name, out var column) || _header.Columns.TryGetValue(CellText.AsName(name), out column) ? column : null;

    private Header ReadHeader(string[] keys)
    {
        var header = new Header(keys, Array.ConvertAll(keys, CellText.AsName), new(Comparer));
        foreach (var name in header.Names)
        {
            if (!header.Columns.TryAdd(name, header.Columns.Count))
            {
                throw Refuse("DuplicateColumn", $"has two columns named '{name}'; keep one");
            }
        }

        return header;
    }

    /// <param name="Keys">The names before they were tidied.</param>
    private sealed record Header(string[] Keys, string[] Names, Dictionary<string, int> Columns);
}
