using System.Globalization;
using System.Text.RegularExpressions;

namespace TwinkleGa.Data;

/// <summary>Times in text, as clocks, stopwatches and a TimeSpan write them.</summary>
internal static partial class TimeText
{
    private const string Pattern =
        @"^(?<minus>-)?((?<days>[0-9]{1,5})\.)?(?<hours>[0-9]{1,6}):(?<minutes>[0-5][0-9])(:(?<seconds>([0-5][0-9]|60)([.,][0-9]+)?))?" +
        @"\s*((?<half>[AP])\.?M\.?)?\s*(?<zone>(Z|UTC|GMT)|(UTC|GMT)?(?<east>[+-][01][0-9]):?(?<eastMinutes>[0-5][0-9])?)?$";

    /// <summary>Null for all but hours, minutes and seconds: 12:30 could be either two of them.</summary>
    public static TimeSpan? Elapsed(ReadOnlySpan<char> text)
    {
        if (Plain(text) is { } plain)
        {
            return plain;
        }

        var match = text.Contains(':') ? Time().Match(text.ToString()) : Match.Empty;
        var showsHours = match.Groups["seconds"].Success || match.Groups["half"].Success;
        return showsHours && !match.Groups["zone"].Success ? Total(match) : null;
    }

    /// <summary>The time that follows a date, counted from that date's midnight, in UTC where it has a zone.</summary>
    public static (TimeSpan SinceMidnight, bool HasZone)? OfDay(ReadOnlySpan<char> text)
    {
        if (Plain(text.TrimEnd('Z')) is { } plain)
        {
            return (plain, text[^1] == 'Z');
        }

        var match = Time().Match(text.ToString());
        if (!match.Success || match.Groups["minus"].Success || Total(match).TotalDays > 1)
        {
            return null;
        }

        var minutesSign = match.Groups["east"].ValueSpan is ['-', ..] ? -1 : 1;
        var offset = TimeSpan.FromMinutes(60 * Number(match, "east") + minutesSign * Number(match, "eastMinutes"));
        return (Total(match) - offset, match.Groups["zone"].Success);
    }

    // The usual form, which is read ten times as fast without the pattern.
    private static TimeSpan? Plain(ReadOnlySpan<char> text) =>
        text is [_, _, ':', _, _, ':', _, _, ..] && TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out var time)
            ? time
            : null;

    private static TimeSpan Total(Match match)
    {
        var hours = match.Groups["half"].Value switch
        {
            "" => 24 * Number(match, "days") + Number(match, "hours"),
            "A" or "a" => Number(match, "hours") % 12,
            _ => Number(match, "hours") % 12 + 12,
        };
        var seconds = (long)Math.Round(Number(match, "seconds") * TimeSpan.TicksPerSecond);
        var total = new TimeSpan((int)hours, (int)Number(match, "minutes"), 0) + TimeSpan.FromTicks(seconds);
        return match.Groups["minus"].Success ? -total : total;
    }

    private static double Number(Match match, string group) =>
        match.Groups[group] is { Success: true } found ? double.Parse(found.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(Pattern, RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Time();
}
