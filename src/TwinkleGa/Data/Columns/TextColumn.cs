using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>Reads a column as positions in the list of its distinct texts. Only an empty cell is missing: NA may be a region.</summary>
/// <param name="known">Those of a fit, for rows to predict, which may have no others.</param>
internal sealed class TextColumn(Table table, int index, string[]? known = null)
{
    private readonly Dictionary<string, int> _positions = (known ?? []).Select((text, position) => (text, position)).ToDictionary();
    private readonly List<double> _numbers = [];

    public string[] Texts => [.. _positions.OrderBy(text => text.Value).Select(text => text.Key)];

    /// <summary>NaN where the cell is empty.</summary>
    public double[] Numbers => [.. _numbers];

    /// <summary>Takes the cell of the table's present row.</summary>
    public void Read()
    {
        table.RequireAligned(index);
        _numbers.Add(table[index] is { } cell ? PositionOf(ItemText.Name(cell) ?? Values.Text(cell)) : double.NaN);
    }

    private int PositionOf(string text)
    {
        if (_positions.TryGetValue(text, out var position))
        {
            return position;
        }

        if (known is null)
        {
            return _positions[text] = _positions.Count;
        }

        position = Array.FindIndex(known, other => other.Equals(text, StringComparison.OrdinalIgnoreCase));
        return position >= 0 ? position : throw Fault.Of(FaultKind.InvalidData, "UnknownText",
            $"{table.Name}, {table.Position}, column '{table.Header[index]}' has {Values.Describe(text)}, " +
            $"but the fit was made only with {Values.Describe(known)}.");
    }
}
