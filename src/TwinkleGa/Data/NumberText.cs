using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using TwinkleGa.Arguments;

namespace TwinkleGa.Data;

/// <summary>
/// Numbers with a point or a comma as their decimal mark. .NET's own parser takes a thousands separator anywhere, and
/// so reads 1,5 as 15; here it counts only between whole groups of digits.
/// </summary>
internal static partial class NumberText
{
    public const char Point = '.';
    public const char Comma = ',';

    private const string Gaps = " \u00A0\u2009\u202F'\u2019";

    // Groups of three, or India's groups of two before the last three.
    private const string Groups =
        @"^[+-]?([1-9][0-9]{0,2}(?<by>[.," + Gaps + @"])([0-9]{3}\k<by>)*|[1-9][0-9]?,([0-9]{2},)+)[0-9]{3}(?<fraction>[.,][0-9]*)?$";

    private static readonly SearchValues<char> GapLetters = SearchValues.Create(Gaps);
    private static readonly NumberFormatInfo CommaFormat =
        NumberFormatInfo.ReadOnly(new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." });

    public static char Other(char mark) => mark == Point ? Comma : Point;

    public static string NameOf(char mark) => mark == Point ? "point" : "comma";

    public static bool IsNumber(string? text) => text is not null && (Parse(text, Point) ?? Parse(text, Comma)) is not null;

    /// <summary>The one mark under which the text is a number; null where both will do, or neither.</summary>
    public static char? MarkOf(string text) => (Parse(text, Point), Parse(text, Comma)) switch
    {
        (not null, null) => Point,
        (null, not null) => Comma,
        _ => null,
    };

    /// <summary>Null for all but a finite number.</summary>
    [MethodImpl(Jit.Inlined)]
    public static double? Parse(ReadOnlySpan<char> text, char mark) => Values.ParseShort(text, mark) ?? ParseLong(text, mark);

    [MethodImpl(Jit.Hot)]
    private static double? ParseLong(ReadOnlySpan<char> text, char mark) =>
        ParseUngrouped(text, mark) ?? (text.ContainsAnyInRange('0', '9') ? ParseUnusual(text.ToString(), mark) : null);

    [MethodImpl(Jit.Inlined)]
    private static double? ParseUngrouped(ReadOnlySpan<char> text, char mark)
    {
        var format = mark == Point ? NumberFormatInfo.InvariantInfo : CommaFormat;
        return double.TryParse(text, NumberStyles.Float, format, out var number) && double.IsFinite(number) ? number : null;
    }

    private static double? ParseUnusual(string text, char mark)
    {
        // The typographic minus, the Arabic decimal mark, and Fortran's exponent in 1.5D+03.
        text = text.Replace('\u2212', '-').Replace('\u066B', mark);
        text = text.Replace("D+", "E+", StringComparison.Ordinal).Replace("D-", "E-", StringComparison.Ordinal);
        if (text.Contains(Other(mark)) || text.AsSpan().ContainsAny(GapLetters))
        {
            var match = Grouped().Match(text);
            var fraction = match.Groups["fraction"].ValueSpan;
            var whole = text.AsSpan(0, text.Length - fraction.Length);
            if (!match.Success || whole.Contains(mark) || fraction.Contains(Other(mark)))
            {
                return null;
            }

            text = text.Replace(match.Groups["by"].Success ? match.Groups["by"].Value : ",", "", StringComparison.Ordinal);
        }

        return ParseUngrouped(text, mark);
    }

    [GeneratedRegex(Groups, RegexOptions.ExplicitCapture)]
    private static partial Regex Grouped();
}
