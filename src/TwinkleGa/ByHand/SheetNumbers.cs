using System.Globalization;
using TwinkleGa.Arguments;
using TwinkleGa.Data;

namespace TwinkleGa.ByHand;

/// <summary>
/// Reads a sheet's numbers as a fit reads its data, except that decimal marks may be mixed: Export-Csv wrote some cells,
/// and a person typed the others.
/// </summary>
internal sealed class SheetNumbers(IReadOnlyList<SheetRow> rows, SheetColumns columns)
{
    private readonly Dictionary<string, char[]> _shownMarks = new(SheetRow.Comparer);

    private static char LocalMark =>
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator == "," ? NumberText.Comma : NumberText.Point;

    /// <summary>Null where the cell is not a number.</summary>
    /// <param name="isLikely">Helps to choose between the two readings of a cell such as 1,234.</param>
    public double? Read(SheetRow row, string name, Func<double, bool>? isLikely = null)
    {
        if (row[name] is not string text)
        {
            return Values.CoerceToNumber(row[name]);
        }

        var withPoint = NumberText.Parse(text, NumberText.Point);
        var withComma = NumberText.Parse(text, NumberText.Comma);
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            return withPoint ?? withComma ?? TimeText.Elapsed(text)?.TotalSeconds;
        }

        var likelyMarks = new[] { NumberText.Point, NumberText.Comma }
            .Where(mark => isLikely?.Invoke(NumberText.Parse(text, mark)!.Value) ?? false);
        var settled = Only(MarksShownIn(name)) ?? Only(likelyMarks) ?? Presume(text) ?? throw row.Refuse("AmbiguousNumber",
            $"has {name} = '{text}', which can be {withPoint} or {withComma}, and the other cells do not tell which. " +
            $"Write it without a thousands separator, or add a 0 to its decimals");
        return NumberText.Parse(text, settled);
    }

    private static char? Only(IEnumerable<char> marks) => marks.Distinct().ToArray() is [var only] ? only : null;

    private char? Presume(string text)
    {
        var ownMark = text.Contains(NumberText.Point) ? NumberText.Point : NumberText.Comma;
        char[] shown = [.. columns.Numeric.SelectMany(MarksShownIn).Distinct()];
        return shown switch
        {
            [] => ownMark == LocalMark ? ownMark : null,

            // Export-Csv may have written the other columns, so they alone never make a typed mark a thousands separator.
            [var agreed] => agreed == ownMark || agreed == LocalMark ? agreed : null,
            _ => null,
        };
    }

    private char[] MarksShownIn(string name)
    {
        if (!_shownMarks.TryGetValue(name, out var marks))
        {
            marks = [.. rows.Select(row => row[name]).OfType<string>().Select(NumberText.MarkOf).OfType<char>().Distinct()];
            _shownMarks[name] = marks;
        }

        return marks;
    }
}
