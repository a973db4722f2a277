using System.Text.RegularExpressions;

namespace TwinkleGa.Data;

/// <summary>Numbers that carry a unit or a currency, as 1.50 ms and $12 do.</summary>
internal static partial class UnitText
{
    private const int CellsCompared = 20;

    // A percentage could be meant as a fraction, and 0x2 and 3 PM are no quantities.
    private const string Pattern =
        @"^((?<number>[-+\u2212]?)(?<unit>\p{Sc})\s?(?<number>[-+\u2212]?[0-9.,][0-9.,'\s]*)|" +
        @"(?<number>[-+\u2212]?[0-9.,]([0-9.,'\s]*[0-9])?([eE][-+]?[0-9]+)?)" +
        @"(?!\s?(AM|PM|am|pm)$)(\s(?<unit>[\p{L}\p{Sc}°][\p{L}\p{No}0-9°/·^⁻-]*)|(?<unit>[\p{L}\p{Sc}°][\p{L}\p{No}°/·]*)))$";

    /// <summary>Null for all but a number with a unit.</summary>
    public static (string Number, string Unit)? Split(ReadOnlySpan<char> text)
    {
        const int LongestText = 60;
        var match = text.Length <= LongestText ? Quantity().Match(text.ToString()) : Match.Empty;
        var number = string.Concat(match.Groups["number"].Captures);

        // The micro sign and the Greek letter look the same.
        return match.Success && NumberText.IsNumber(number) ? (number, match.Groups["unit"].Value.Replace('\u03BC', '\u00B5')) : null;
    }

    /// <summary>The unit of a column whose first cells mostly have one. A single such cell may be a line of units, as 1000 t is.</summary>
    public static string? Find(IEnumerable<string?> cells)
    {
        var first = cells.OfType<string>().Where(cell => cell.AsSpan().ContainsAnyInRange('0', '9')).Take(CellsCompared).ToList();
        var others = first.FindAll(cell => !CellText.IsValue(cell));
        return 2 * others.Count > first.Count ? others.Select(cell => Split(cell)?.Unit).OfType<string>().GroupBy(unit => unit)
            .MaxBy(alike => alike.Count())?.Key : null;
    }

    [GeneratedRegex(Pattern, RegexOptions.ExplicitCapture)]
    private static partial Regex Quantity();
}
