using System.Globalization;

namespace TwinkleGa.Data.Columns;

/// <summary>Turns a column of dates into days, and settles one in which day and month could change places, as in 01/02/2024.</summary>
internal static class DateColumns
{
    /// <param name="origin">Null to count from the earliest date.</param>
    public static (double[] Days, DateTime Origin) ToDays(NumberColumn column, int rows, DateTime? origin, Action<string> warn)
    {
        var isZoned = column.HasZonedDates || origin?.Kind == DateTimeKind.Utc;
        if (isZoned && (column.HasUnzonedDates || origin?.Kind == DateTimeKind.Unspecified))
        {
            warn($"Some dates of '{column.Name}' have a time zone and others have none. Those without are taken as UTC.");
        }

        if (column.Doubt is not var (text, place))
        {
            return column.TakeDays(rows, column.Possible.First(), origin);
        }

        // Where slashes are written, the month mostly comes first.
        var orders = column.Possible.OrderBy(order => order == Notation.MonthFirst && !text.Contains('/')).ToList();
        var readings = orders.ConvertAll(order => column.TakeDays(rows, order, origin));
        var remedies = orders.Select(order => $"-Culture {CultureOf(order)} to read {Describe(text, order)}");
        var doubt = $"{place}: '{text}' can be read as more than one date, and the other cells do not tell which.";
        var remedy = $"Give {string.Join(", or ", remedies)}.";

        // Within one day the order changes only the label.
        if (!readings.TrueForAll(reading => reading.Days.SequenceEqual(readings[0].Days)))
        {
            throw Fault.Of(FaultKind.InvalidData, "AmbiguousDate", $"{doubt} {remedy}");
        }

        warn($"{doubt} The fit is the same either way, and shows it as {Describe(text, orders[0])}. {remedy}");
        return readings[0];
    }

    /// <summary>A number of a fit's column as the user knows it: a date if it was one. Null for NaN, or beyond the calendar.</summary>
    public static object? Show(FitData data, string column, double number)
    {
        if (!data.DateOrigins.TryGetValue(column, out var origin))
        {
            return double.IsNaN(number) ? null : number;
        }

        // Days in a double are good to some microseconds.
        const long TicksKept = 100;
        var ticks = Math.Round(number * TimeSpan.TicksPerDay / TicksKept) * TicksKept;
        return ticks > -origin.Ticks && ticks < DateTime.MaxValue.Ticks - origin.Ticks ? origin.AddTicks((long)ticks) : null;
    }

    private static string CultureOf(Notation order) => order switch
    {
        Notation.MonthFirst => "en-US",
        Notation.DayFirst => "en-GB (or de-DE, with decimal commas)",
        _ => "ja-JP",
    };

    private static string? Describe(string text, Notation order) =>
        DateText.Parse(text, null)?.In(order)?.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
}
