using System.Text.RegularExpressions;

namespace TwinkleGa.Data.Tables.Workbooks;

/// <summary>Tells times from dates. A workbook stores both as days, and the library makes a date of most times.</summary>
internal static partial class SheetTimes
{
    private static readonly DateTime DayZero = new(1899, 12, 31);
    private static readonly DateTime DayZeroOf1904 = new(1904, 1, 1);

    /// <summary>A clock's format on a date farther than this from day zero only hides the date.</summary>
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(730);

    /// <summary>The TimeSpan or DateTime that a cell stands for.</summary>
    /// <param name="format">The cell's number format.</param>
    public static object Read(DateTime date, string? format)
    {
        // The days of a negative number count backward from one day earlier, and its hours forward.
        if (date < DayZero && date >= DayZero - LongestTime && IsClock(format))
        {
            return Round(date.Date.AddDays(1) - DayZero - date.TimeOfDay);
        }

        if (date.Date == DayZero || date.Date == DayZero.AddDays(-1))
        {
            return Round(date.TimeOfDay);
        }

        // Excel counts a 29 February 1900.
        var since = date.Year >= 1902 ? date - DayZeroOf1904 : date - DayZero.AddDays(date >= new DateTime(1900, 3, 1) ? -1 : 0);
        return since.Duration() < LongestTime && IsClock(format) ? Round(since) : date;
    }

    /// <summary>For ISO 8601. The library adds this machine's zone, and today's date to a time that has none.</summary>
    public static object Read(DateTimeOffset stored, string? format) =>
        (stored.Date == DateTime.Today && IsClock(format)) || stored.Date == DayZero.AddDays(-1)
            ? Round(stored.TimeOfDay)
            : Read(stored.DateTime, format);

    /// <summary>A time is stored in days, which rounds its seconds.</summary>
    public static TimeSpan Round(TimeSpan time) => TimeSpan.FromMilliseconds(Math.Round(time.TotalMilliseconds));

    private static bool IsClock(string? format) => format is not null && ClockFormat().IsMatch(Literals().Replace(format, ""));

    [GeneratedRegex("""\[[^\]]{3,}\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();

    [GeneratedRegex("^(?!.*(y|mmm)).*[hs]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ClockFormat();
}
