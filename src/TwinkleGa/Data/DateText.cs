using System.Globalization;
using System.Text.RegularExpressions;

namespace TwinkleGa.Data;

/// <summary>
/// A date in text, with its day, month and year not yet told apart. .NET's own parser picks an order for each text by itself,
/// so it is trusted only with dates that name their month.
/// </summary>
/// <param name="hasZone">Whether the text gave a time zone. Its readings are then in UTC.</param>
internal readonly partial struct DateText(DateText.Field first, DateText.Field second, DateText.Field third, TimeSpan time, bool hasZone)
{
    private const int YearDigits = 4;

    private static readonly string[] ExcelFormats = ["d-MMM-yy", "d-MMM-yy H:mm", "d-MMM-yy H:mm:ss"];

    public static bool IsDateOrTime(ReadOnlySpan<char> text) => TimeText.Elapsed(text) is not null
        || (Parse(text, null) is { } date && (date.In(Notation.MonthFirst) ?? date.In(Notation.DayFirst)) is not null);

    /// <summary>The value of any type of date; null for all else, text included.</summary>
    public static DateTime? AsDate(object? value) => value switch
    {
        DateTimeOffset zoned => zoned.UtcDateTime,
        DateOnly day => day.ToDateTime(TimeOnly.MinValue),
        _ => value as DateTime?,
    };

    /// <param name="culture">Its month names are read beside the English ones.</param>
    [MethodImpl(Jit.Hot)]
    public static DateText? Parse(ReadOnlySpan<char> text, CultureInfo? culture)
    {
        if (!text.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        var weekday = char.IsLetter(text[0]) ? text.IndexOf(' ') + 1 : 0;
        return ParseDigits(text[weekday..]) ?? ParseNamed(text, culture);
    }

    /// <summary>Null where the text is no date in that order. Four digits at the start are a year in any order.</summary>
    [MethodImpl(Jit.Hot)]
    public DateTime? In(Notation order) => order switch
    {
        _ when first.Digits == YearDigits => Create(first, second, third),
        Notation.YearFirst => Create(first, second, third),
        Notation.DayFirst => Create(third, second, first),
        _ => Create(third, first, second),
    };

    [MethodImpl(Jit.Hot)]
    private static DateText? ParseDigits(ReadOnlySpan<char> text)
    {
        var first = TakeField(ref text);
        if (first.Digits == 0 || text is not [('-' or '/' or '.') and var separator, ..])
        {
            return null;
        }

        text = text[1..].TrimStart(' ');
        var second = TakeField(ref text);
        if (text.IsEmpty && first.Digits == YearDigits && second.Digits == 2 && separator != '.')
        {
            return new(first, second, new(1, 1), TimeSpan.Zero, hasZone: false);
        }

        if (text.IsEmpty || text[0] != separator)
        {
            return null;
        }

        text = text[1..].TrimStart(' ');
        var third = TakeField(ref text);
        var clock = text.TrimStart("T.,_ ");
        var time = clock.IsEmpty ? (TimeSpan.Zero, false) : TimeText.OfDay(clock);
        return time is var (sinceMidnight, hasZone) ? new(first, second, third, sinceMidnight, hasZone) : null;
    }

    private static DateText? ParseNamed(ReadOnlySpan<char> text, CultureInfo? culture)
    {
        const DateTimeStyles Styles = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        foreach (var names in (ReadOnlySpan<CultureInfo>)[culture ?? CultureInfo.InvariantCulture, CultureInfo.InvariantCulture])
        {
            var date = default(DateTime);
            var isDate = NamedMonthAndYear().IsMatch(text)
                ? DateTime.TryParse(text, names, Styles, out date)
                : text.Contains('-') && DateTime.TryParseExact(text, ExcelFormats, names, Styles, out date);
            if (isDate)
            {
                return new(new(date.Year, YearDigits), new(date.Month, 2), new(date.Day, 2), date.TimeOfDay, date.Kind == DateTimeKind.Utc);
            }
        }

        return null;
    }

    [MethodImpl(Jit.Inlined)]
    private static Field TakeField(ref ReadOnlySpan<char> text)
    {
        var value = 0;
        var digits = 0;
        for (; digits < text.Length && digits <= YearDigits && char.IsAsciiDigit(text[digits]); digits++)
        {
            value = 10 * value + text[digits] - '0';
        }

        text = text[digits..];
        return new(value, digits);
    }

    [MethodImpl(Jit.Hot)]
    private DateTime? Create(Field year, Field month, Field day)
    {
        if (year.Digits is not (2 or YearDigits) || month is not { Digits: <= 2, Value: >= 1 and <= 12 } || day.Digits > 2)
        {
            return null;
        }

        // The first and last years are left out: they stand for "no date", and a time zone could push them out of range.
        var fullYear = year.Digits == 2 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year.Value) : year.Value;
        var exists = fullYear is > 1 and < 9999 && day.Value >= 1 && day.Value <= DateTime.DaysInMonth(fullYear, month.Value);
        var kind = hasZone ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        return exists ? new DateTime(fullYear, month.Value, day.Value, 0, 0, 0, kind) + time : null;
    }

    // A year of four digits, and letters for the month, with no two numbers joined as a day and a month are.
    [GeneratedRegex(@"^(?=.*\b[0-9]{4})(?=.*(\p{L}{3}|[年년]))(?!.*(?<![:0-9])[0-9]+[-/.][0-9]).{6,60}$", RegexOptions.ExplicitCapture)]
    private static partial Regex NamedMonthAndYear();

    internal readonly record struct Field(int Value, int Digits);
}
