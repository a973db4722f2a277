using System.Globalization;
using TwinkleGa.Arguments;

namespace TwinkleGa.Reports;

/// <summary>Numbers and names as a report shows them, the same under every culture.</summary>
internal static class Wording
{
    public const int LongestLabel = 28;

    private const string Nothing = "–";

    public static string Number(double? value, int digits = 7)
    {
        if (value is not { } number || double.IsNaN(number))
        {
            return Nothing;
        }

        var isPlain = number == 0 || Math.Abs(number) is >= 1e-4 and < 1e9;
        var decimals = number == 0 || !isPlain ? digits - 1 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number))));

        // Adding zero turns -0 into 0.
        return (number + 0.0).ToString($"0.{new string('#', decimals)}{(isPlain ? "" : "e0")}", CultureInfo.InvariantCulture);
    }

    /// <summary>A row's cell. Only a number that is too long is rounded, so that a label such as 1.10 stays as it is.</summary>
    public static string Cell(object? value, int digits)
    {
        const int LongestExact = 12;

        // An item's label is attached to the cell, and is lost by unwrapping it.
        var text = value is PSObject { BaseObject: not (IConvertible or PSCustomObject) } item ? item.ToString() : Values.Text(value);
        string Round(string word) =>
            word.Length > LongestExact && !word.All(char.IsAsciiDigit) ? Number(Values.AsExportedNumber(word), digits) : word;

        var words = text.Split(' ');
        var areNumbers = words.All(word => Values.AsExportedNumber(word) is not null && char.IsAsciiDigit(word[^1]));
        return areNumbers ? string.Join(' ', words.Select(Round)) : text;
    }

    public static string Count(double? count) => count?.ToString("N0", CultureInfo.InvariantCulture) ?? Nothing;

    /// <summary>Labels that fit a chart and still differ: long names lose the words that they all share, or else are numbered.</summary>
    public static Dictionary<string, string> Labels(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        var tooLong = all.Where(name => name.Length > LongestLabel).Select(name => name.Split(' ')).ToList();
        var shared = tooLong.Count < 2 ? [] : tooLong[0].Where(word => tooLong.TrueForAll(words => words.Contains(word))).ToHashSet();
        string Shorten(string name) => string.Join(' ', name.Split(' ').Where(word => !shared.Contains(word)).DefaultIfEmpty(name));
        var labels = all.ConvertAll(name => Elide(name.Length > LongestLabel ? Shorten(name) : name, LongestLabel));
        var areDistinct = labels.Distinct().Count() == labels.Count;
        string Numbered(string label, int index) => Elide($"{Count(index + 1)}: {label}", LongestLabel);
        return all.Zip(areDistinct ? labels : labels.Select(Numbered)).ToDictionary();
    }

    /// <summary>Cuts out the middle of long text, since names often differ only at the end. Drops what XML cannot hold.</summary>
    public static string Elide(string text, int longest)
    {
        var cut = text.Length <= longest ? text : $"{text[..(longest / 2)]}…{text[^((longest - 1) / 2)..]}";
        return string.Concat(cut.EnumerateRunes().Select(rune => rune.Value is < 0x20 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));
    }
}
