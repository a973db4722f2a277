using System.Globalization;

namespace TwinkleGa.Data;

/// <summary>A way in which all the cells of a column may be written.</summary>
internal enum Notation
{
    DecimalPoint,
    DecimalComma,
    ElapsedTime,
    MonthFirst,
    DayFirst,
    YearFirst,
}

internal static class Notations
{
    /// <summary>All of them, or those that a culture uses.</summary>
    public static Notation[] Of(CultureInfo? culture)
    {
        if (culture is null)
        {
            return Enum.GetValues<Notation>();
        }

        var order = culture.DateTimeFormat.ShortDatePattern.FirstOrDefault(letter => letter is 'd' or 'M' or 'y') switch
        {
            'd' => Notation.DayFirst,
            'M' => Notation.MonthFirst,
            _ => Notation.YearFirst,
        };
        var numbers = culture.NumberFormat.NumberDecimalSeparator == "," ? Notation.DecimalComma : Notation.DecimalPoint;
        return [numbers, Notation.ElapsedTime, order];
    }

    public static bool IsNumber(this Notation notation) => notation <= Notation.DecimalComma;

    public static char Mark(this Notation notation) => notation == Notation.DecimalComma ? NumberText.Comma : NumberText.Point;

    public static bool IsDate(this Notation notation) => notation >= Notation.MonthFirst;
}
