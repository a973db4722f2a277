using System.Text.RegularExpressions;

namespace TwinkleGa.Data;

/// <summary>What the text of a cell says, once all that a person cannot see in it is gone.</summary>
internal static partial class CellText
{
    /// <summary>Null where nothing is left.</summary>
    public static string? Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsInvisible(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsInvisible(text[^1]))
        {
            text = text[..^1];
        }

        return text.IsEmpty ? null : text.ToString();
    }

    /// <summary>A column's name with single spaces and composed accents, and without the "# " that makes a header a comment.</summary>
    public static string AsName(string? text) => CommentMark().Replace(Gaps().Replace(text ?? "", " ").Trim(), "").Normalize();

    public static bool MeansMissing(string text) => Missing().IsMatch(text);

    public static bool MeansSummary(string text) => Summary().IsMatch(text);

    private static bool IsInvisible(char letter) =>
        letter <= ' ' || char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F';

    [GeneratedRegex(@"[\s\p{Cc}\uFEFF\uFFFE\u200B\u200E\u200F]+")]
    private static partial Regex Gaps();

    [GeneratedRegex("^# ")]
    private static partial Regex CommentMark();

    // As people, R, pandas, databases and Excel in several languages write N/A.
    [GeneratedRegex(@"^(#?N/A|NA|N\.A\.?|<NA>|NaN|NULL|#NV|#N/D|#N/B|#Н/Д)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Missing();

    [GeneratedRegex(
        "^((grand |sub-?)?totals?|sum|mean|average|" +
        "summe|gesamt|mittelwert|somme|moyenne|suma|promedio|totale|totaal|summa|итого|合计|合計|합계) ?:?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
