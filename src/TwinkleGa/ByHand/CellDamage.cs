using System.Globalization;
using System.Text.RegularExpressions;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Data;

namespace TwinkleGa.ByHand;

/// <summary>Tells what a spreadsheet makes of a text by itself from what a person would type in its place.</summary>
internal static partial class CellDamage
{
    private const int Months = 12;
    private const int FirstYear = 1900;

    /// <param name="cell">What came back in place of the requested value's text.</param>
    public static bool Explains(Variable variable, double[] requested, string cell)
    {
        var written = variable.ToText(requested).Trim();
        if (variable.Domain is { Form: ValueForm.Item, Items: { } items })
        {
            var isListed = ItemReader.Of(items).Find(cell).Any();
            if (Values.AsExportedNumber(written) is { } exact && Values.AsExportedNumber(cell) is { } shown)
            {
                // The text 1.10 becomes 1.1, which may be a choice too.
                var lostDigits = !items.LabelsAreNumbers && Values.Text(exact) != written && SheetPoints.IsSameNumber(shown, exact);
                return lostDigits || (!isListed && !items.LabelsArePositions && SheetPoints.IsRounded(shown, exact));
            }

            if (isListed)
            {
                return false;
            }
        }

        // An object is exported as @{Name=...}, and not by its label.
        string[] texts = variable.Domain.Form == ValueForm.Number ? [] : [written, $"{variable.ToColumn(requested)}"];
        return TooNarrow().IsMatch(cell) || texts.Any(text => BecameFormula(text, cell) || BecameDate(text, cell));
    }

    private static bool BecameFormula(string written, string cell) => written is ['-' or '+' or '=' or '@', ..]
        && (FormulaError().IsMatch(cell) || (cell is ['=' or '\'', .. var rest] && rest == written) || IsSum(written, cell));

    // The vector -1 -2 is a sound formula.
    private static bool IsSum(string written, string cell)
    {
        var terms = Array.ConvertAll(written.Split(' '), Values.ParseInvariant);
        return terms.Length > 1 && Array.TrueForAll(terms, term => term < 0)
            && Values.AsExportedNumber(cell) is { } shown && SheetPoints.IsRounded(shown, terms.Sum()!.Value);
    }

    // 1-2 becomes 02-Jan or 1/2/2025: a month may get its name, and a year or the first day may be added.
    private static bool BecameDate(string written, string cell)
    {
        if (!LikeDate().IsMatch(written) || !(DateText.IsDateOrTime(cell) || ShortDate().IsMatch(cell)))
        {
            return false;
        }

        var (before, after) = (NumbersIn(written), NumbersIn(cell));
        var lost = before.Except(after).ToArray();
        return (lost is [] || (lost is [<= Months] && cell.Any(char.IsLetter)))
            && after.Except(before).All(added => added is 1 or >= FirstYear);
    }

    private static int[] NumbersIn(string text) =>
        [.. Digits().Matches(text).Select(match => int.Parse(match.Value, CultureInfo.InvariantCulture)).Where(number => number > 0)];

    [GeneratedRegex("[0-9]{1,4}")]
    private static partial Regex Digits();

    [GeneratedRegex("^#{3,}$")]
    private static partial Regex TooNarrow();

    // #NAME? in Excel's languages, and LibreOffice's Err:509.
    [GeneratedRegex(@"^(#\S+[!?]|\p{L}+: ?5[0-9]{2})$")]
    private static partial Regex FormulaError();

    [GeneratedRegex(@"^([0-9]{1,4}([-/.: ][0-9]{1,4}){1,2}|\p{L}{3,9}[- ]?[0-9]{1,2})$")]
    private static partial Regex LikeDate();

    [GeneratedRegex(@"^([0-9]{1,2}[-. ]+\p{L}{3,5}\.?|\p{L}{3,5}\.?[- ][0-9]{2}|[0-9]{2}:[0-9]{2})$")]
    private static partial Regex ShortDate();
}
