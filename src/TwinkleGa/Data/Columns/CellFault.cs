using TwinkleGa.Arguments;

namespace TwinkleGa.Data.Columns;

/// <summary>Says why a cell fits none of its column's notations.</summary>
internal static class CellFault
{
    private const string OneUnit = "Units are not converted: give every cell of the column the same unit, or none.";

    /// <param name="evidence">What ruled the other notations out: an earlier cell, or -Culture.</param>
    public static FaultException Of(object? cell, string place, Notation[] possible, string evidence)
    {
        if (cell is string number && possible[0].IsNumber() && NumberText.MarkOf(number) is { } own)
        {
            return Fault.Of(FaultKind.InvalidData, "MixedDecimalMarks",
                $"{place}: '{number}' is a number only if the decimal mark is a {NumberText.NameOf(own)}, " +
                $"but {evidence} makes it a {NumberText.NameOf(NumberText.Other(own))}. Correct one of the two.");
        }

        if (cell is string date && possible[^1].IsDate() && DateText.IsDateOrTime(date) && TimeText.Elapsed(date) is null)
        {
            return Fault.Of(FaultKind.InvalidData, "MixedDateOrders",
                $"{place}: '{date}' is a date only with its day, month and year in another order than {evidence} has. " +
                $"Correct one of the two.");
        }

        var wanted = possible[0].IsDate() ? "a date" : "a finite number";
        return Fault.Of(FaultKind.InvalidData, "NotANumber", $"{place}: {Values.Describe(cell)} is not {wanted}. {Advise(cell)}");
    }

    public static FaultException OfUnit(object? cell, string place, string unit) => Fault.Of(FaultKind.InvalidData, "NotANumber",
        $"{place}: {Values.Describe(cell)} is not a number in {unit}, as the column's other cells are. {OneUnit}");

    private static string Advise(object? cell) => cell switch
    {
        _ when IsValue(cell) => "A column holds numbers, dates or times, and the cells above this one are of another kind.",
        Array => "Give one object for each row, not one array for each column.",
        string label when CellText.MeansSummary(label) => "If this row sums up the others, remove it.",
        string time when TimeText.OfDay(time) is not null => "Write a time as hh:mm:ss, so that it shows which part is the hours.",
        string quantity when UnitText.Split(quantity) is not null => OneUnit,
        _ => "Correct it, or make it empty or N/A to skip the row.",
    };

    private static bool IsValue(object? cell) =>
        cell is DateTime or DateTimeOffset || CellText.IsValue(cell as string) || double.IsFinite(Values.AsNumber(cell) ?? double.NaN);
}
