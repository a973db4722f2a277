using System.Globalization;

namespace TwinkleGa.Reports.Drawing;

/// <summary>An axis of days since a date, labelled with round dates or times.</summary>
internal static class DateScale
{
    private const int MostTicks = 4;
    private const int MostMonthTicks = 5;
    private const double DaysInAMonth = 365.25 / 12;

    /// <summary>A label further along would stick out of the chart.</summary>
    private const double LastPosition = 0.93;

    private static readonly double[] SecondSteps =
        [0.001, 0.01, 0.05, 0.2, 1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];

    private static readonly int[] DaySteps = [1, 2, 4, 7, 14];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 36_000];

    /// <summary>Null where the days reach beyond the calendar.</summary>
    public static Scale? Around(string title, DateTime origin, IEnumerable<double> days)
    {
        var scale = Scale.Around(title, days);
        if (!(scale.ValueAt(0) > (DateTime.MinValue - origin).TotalDays && scale.ValueAt(1) < (DateTime.MaxValue - origin).TotalDays))
        {
            return null;
        }

        var first = origin.AddDays(scale.ValueAt(0));
        var last = origin.AddDays(scale.ValueAt(1));
        var (dates, format) = Ticks(first, last);
        var ticks = dates
            .Select(date => (Position: scale.Place((date - origin).TotalDays), Label: Show(date, format)))
            .Where(tick => tick.Position is >= 0 and <= LastPosition);

        // Times alone would not say which day it is.
        var day = format.StartsWith('H') ? $", from {Show(origin.AddDays(days.Min()), "d MMM yyyy")}" : "";
        var zone = origin.Kind == DateTimeKind.Utc ? " (UTC)" : "";
        return scale with { Title = title + day + zone, Ticks = [.. ticks] };
    }

    private static string Show(DateTime date, string format) => date.ToString(format, CultureInfo.InvariantCulture);

    private static (IEnumerable<DateTime> Dates, string Format) Ticks(DateTime first, DateTime last)
    {
        var least = (last - first) / MostTicks;
        if (Array.Find(SecondSteps, step => step >= least.TotalSeconds) is > 0 and var seconds)
        {
            var format = seconds switch { < 1 => "HH:mm:ss.fff", < 60 => "HH:mm:ss", _ => "HH:mm" };
            return (Every(TimeSpan.FromSeconds(seconds), first, last), format);
        }

        if (Array.Find(DaySteps, step => step >= least.TotalDays) is > 0 and var days)
        {
            return (Every(TimeSpan.FromDays(days), first, last), "d MMM yyyy");
        }

        var months = Array.Find(MonthSteps, step => step * DaysInAMonth >= (last - first).TotalDays / MostMonthTicks);
        var starts = Enumerable.Range(12 * first.Year, 12 * (last.Year - first.Year + 1)).Where(month => month % months == 0);
        return (starts.Select(month => new DateTime(month / 12, 1 + (month % 12), 1)), months < 12 ? "MMM yyyy" : "yyyy");
    }

    private static IEnumerable<DateTime> Every(TimeSpan step, DateTime first, DateTime last)
    {
        for (var ticks = first.Ticks - (first.Ticks % step.Ticks); ticks <= last.Ticks; ticks += step.Ticks)
        {
            yield return new DateTime(ticks);
        }
    }
}
