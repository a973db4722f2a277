using System.Collections;
using TwinkleGa.Arguments;
using TwinkleGa.Data;

namespace TwinkleGa.ByHand;

/// <summary>A copy of one submitted row. Its names and text are tidied, letter case does not count, and an empty cell is null.</summary>
internal sealed class SheetRow
{
    public static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;

    private readonly Dictionary<string, object?> _cells = new(Comparer);
    private readonly List<string> _names = [];

    /// <param name="subject">How messages name the row: "Row 3".</param>
    public SheetRow(string subject, IEnumerable<KeyValuePair<string, object?>> fields)
    {
        Subject = subject;
        foreach (var (key, value) in fields)
        {
            var name = CellText.AsName(key);
            if (!_cells.TryAdd(name, Tidy(value)))
            {
                throw Refuse("DuplicateColumn", $"has two columns named '{name}'; keep one");
            }

            _names.Add(name);
        }
    }

    public string Subject { get; }

    public IReadOnlyList<string> Names => _names;

    public bool IsEmpty => _cells.Values.All(cell => cell is null);

    /// <summary>Null also where there is no such column.</summary>
    public object? this[string name] => _cells.GetValueOrDefault(name) ?? _cells.GetValueOrDefault(CellText.AsName(name));

    public static IEnumerable<KeyValuePair<string, object?>> FieldsOf(object source, string parameter) => Values.Unwrap(source) switch
    {
        IConvertible or IList or FileSystemInfo => throw Fault.Argument("InvalidTrial",
            $"-{parameter} holds {Values.Describe(source)}, which has no named columns. " +
            $"Give the rows of Request-GaTrial or Import-Csv, or dictionaries. Nothing was stored."),
        _ => Values.FieldsInOrder(source),
    };

    public bool Has(string name) => _cells.ContainsKey(name) || _cells.ContainsKey(CellText.AsName(name));

    /// <param name="complaint">Follows the subject, and has no full stop.</param>
    public FaultException Refuse(string id, Invariant complaint) =>
        Fault.Of(FaultKind.InvalidData, id, $"{Subject} {Invariant.Text(complaint)}. Nothing was stored.");

    public FaultException RefuseCell(string id, string name, string allowed) =>
        Refuse(id, $"has {(this[name] is { } cell ? $"{name} = {Values.Describe(cell)}" : $"no {name}")}; it must be {allowed}");

    private static object? Tidy(object? value) => value switch
    {
        string text => CellText.Trim(text),
        DBNull => null,
        _ => value,
    };
}
