using System.Text.RegularExpressions;
using TwinkleGa.Arguments;

namespace TwinkleGa.Data;

/// <summary>What the text of a cell says, once all that a person cannot see in it is gone.</summary>
internal static partial class CellText
{
    /// <summary>Null where nothing is left.</summary>
    public static string? Trim(ReadOnlySpan<char> text) => Trimmed(text) is { IsEmpty: false } rest ? rest.ToString() : null;

    [MethodImpl(Jit.Inlined)]
    public static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsInvisible(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsInvisible(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>A column's name with single spaces and composed accents, and without the "# " that makes a header a comment.</summary>
    public static string AsName(string? text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text ?? "";
        }

        var name = Gaps().Replace(text!, " ").Trim();
        return (name.StartsWith("# ", StringComparison.Ordinal) ? name[2..] : name).Normalize();
    }

    /// <summary>How much of a header's start only makes it a comment, as "% " or "#Fields: " does.</summary>
    public static int CommentMarkLength(ReadOnlySpan<char> text)
    {
        var matches = CommentMark().EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    public static bool StartsComment(ReadOnlySpan<char> text) => text is ['#', ..] && !MeansMissing(text) && !SheetError().IsMatch(text);

    /// <summary>Whether it is a number, a date or a time, in any notation.</summary>
    public static bool IsValue(string? text) => text is not null && (NumberText.IsNumber(text) || DateText.IsDateOrTime(text));

    /// <summary>Whether it starts like a number, as 5% and &lt;0.1 do, or is a spreadsheet's error.</summary>
    public static bool IsMeantAsValue(string text) => NumberStart().IsMatch(text) || SheetError().IsMatch(text);

    public static bool MeansMissing(ReadOnlySpan<char> text) => Missing().IsMatch(text);

    public static bool MeansSummary(ReadOnlySpan<char> text) => Summary().IsMatch(text);

    /// <summary>The first cells of a row under their names, for a message: "t = 1, y = 3".</summary>
    public static string DescribeRow(IEnumerable<string> names, IEnumerable<object?> cells)
    {
        const int MostShown = 12;
        return string.Join(", ", names.Zip(cells, (name, cell) => $"{name} = {Values.Describe(cell ?? "")}").Take(MostShown));
    }

    [MethodImpl(Jit.Inlined)]
    private static bool IsInvisible(char letter) =>
        letter <= ' ' || (letter > '~' && (char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F'));

    // Half of a surrogate pair cannot be normalized.
    [GeneratedRegex(
        @"([\s\p{Cc}\uFEFF\uFFFE\u200B\u200E\u200F]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF])+",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Gaps();

    [GeneratedRegex(@"^([#%!;]+\s*|//\s*)?(?i:(columns?|data|fields|names):\s+)?", RegexOptions.CultureInvariant)]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"^[-+<>=~(\u2212\p{Sc}]{0,2} ?[.,]?[0-9]")]
    private static partial Regex NumberStart();

    [GeneratedRegex(@"^#[\p{Lu}0/_]+[!?]$")]
    private static partial Regex SheetError();

    // As people, R, pandas, archives, statistics offices, databases and Excel in several languages write N/A.
    [GeneratedRegex(
        @"^(#?N/A|NA|N\.A\.?|<NA>|-?NaN|NULL|\*{3,}|-{2,}|\.+|\u2026|:|#NV|#N/D|#N/B|#Н/Д)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Missing();

    [GeneratedRegex(
        "^((grand |sub-?)?totals?|sum|mean|average|" +
        "summe|gesamt|mittelwert|somme|moyenne|suma|promedio|totale|totaal|summa|итого|合计|合計|합계) ?:?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
