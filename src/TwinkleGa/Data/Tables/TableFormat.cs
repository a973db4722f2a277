using System.Globalization;
using System.Text;
using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables.TextFiles;

namespace TwinkleGa.Data.Tables;

/// <summary>What -Delimiter, -Encoding, -Culture and -Worksheet settle; null where the table has to show it.</summary>
internal sealed record TableFormat(char? Delimiter, Encoding? Encoding, CultureInfo? Culture, string? Worksheet)
{
    public static TableFormat From(char? delimiter, object? encoding, string? culture, string? worksheet) => new(
        delimiter is { } letter ? CheckDelimiter(letter) : null,
        encoding is null ? null : Values.Unwrap(encoding) as Encoding ?? FindEncoding(Values.Text(encoding)),
        culture is null ? null : FindCulture(culture),
        worksheet);

    private static char CheckDelimiter(char letter) => CsvRecords.CanSplitAt(letter)
        ? letter
        : throw Fault.Argument("InvalidDelimiter",
            $"-Delimiter is '{letter}'; it must be a tab, a space, or ASCII punctuation other than the double quote.");

    // The names that Import-Csv takes, beside .NET's own.
    private static Encoding FindEncoding(string given)
    {
        var name = given.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
            "UTF16" => "utf-16",
            "UTF32" => "utf-32",
            "BIGENDIANUNICODE" => "utf-16BE",
            "BIGENDIANUTF32" => "utf-32BE",
            "ANSI" => Values.Text(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
            "OEM" => Values.Text(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
            _ => given,
        };
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out var page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Fault.Argument("InvalidEncoding",
                $"-Encoding is '{given}'; it must be a name such as utf8, unicode or windows-1251, " +
                $"a code page such as 1251, or an Encoding.");
        }
    }

    private static CultureInfo FindCulture(string culture)
    {
        try
        {
            return CultureInfo.GetCultureInfo(culture, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            throw Fault.Argument("InvalidCulture",
                $"-Culture is '{culture}'; it must be a name that Get-Culture -ListAvailable shows, " +
                $"such as en-US for 1,234.5 or de-DE for 1.234,5.");
        }
    }
}
