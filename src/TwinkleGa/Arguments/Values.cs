using System.Collections;
using System.Globalization;
using System.Management.Automation.Internal;

namespace TwinkleGa.Arguments;

/// <summary>Reads the loosely typed values that PowerShell hands over.</summary>
internal static class Values
{
    public static object? Unwrap(object? value) => value switch
    {
        PSObject wrapper when ReferenceEquals(wrapper, AutomationNull.Value) => null,
        PSObject { BaseObject: not PSCustomObject } wrapper => wrapper.BaseObject,
        _ => value,
    };

    /// <summary>The value of any numeric type; null for all else, booleans and text included.</summary>
    public static double? AsNumber(object? value) => Unwrap(value) switch
    {
        double real => real,
        int whole => whole,
        (long or float or decimal or short or byte or sbyte or ushort or uint or ulong) and IConvertible other => other.ToDouble(null),
        System.Numerics.BigInteger big => (double)big,
        _ => null,
    };

    /// <summary>A number, numeric text in the invariant culture, or a TimeSpan as seconds; null for all else.</summary>
    public static double? CoerceToNumber(object? value) => value switch
    {
        string text => ParseInvariant(text),
        TimeSpan time => time.TotalSeconds,
        _ => AsNumber(value),
    };

    /// <summary>A number, or the text that Export-Csv makes of one under any culture.</summary>
    public static double? AsExportedNumber(object? value) =>
        Unwrap(value) is string text ? ParseInvariant(WithInvariantSymbols(text)) : AsNumber(value);

    public static double? ParseInvariant(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    // Up to 15 digits are a whole number that a double holds exactly, as it does the power of ten, so one division rounds
    // correctly (Clinger, 1990). That is several times as fast as .NET's parser, and most numbers in text are of this kind.
    [MethodImpl(Jit.Hot)]
    public static double? ParseShort(ReadOnlySpan<char> text, char mark)
    {
        const int MostDigits = 15;
        var isNegative = text is ['-', ..];
        var whole = 0L;
        var digits = 0;
        var divisor = 0L;
        foreach (var letter in isNegative ? text[1..] : text)
        {
            if (char.IsAsciiDigit(letter) && digits < MostDigits)
            {
                whole = 10 * whole + (letter - '0');
                divisor *= 10;
                digits++;
            }
            else if (letter == mark && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                return null;
            }
        }

        var size = (double)whole / Math.Max(divisor, 1);
        return digits == 0 ? null : double.CopySign(size, isNegative ? -1 : 1);
    }

    /// <summary>The elements of what PowerShell would enumerate; null for a single value.</summary>
    public static object?[]? AsList(object? value) => LanguagePrimitives.GetEnumerable(value)?.Cast<object?>().Select(Unwrap).ToArray();

    /// <summary>The entries of a dictionary, or the properties of any other object.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> Fields(object value) => Unwrap(value) is IDictionary dictionary
        ? dictionary.Keys.Cast<object>().Select(key => KeyValuePair.Create(Text(key), Unwrap(dictionary[key])))
        : PSObject.AsPSObject(value).Properties
            .Where(property => property.IsGettable)
            .Select(property => KeyValuePair.Create(property.Name, Unwrap(property.Value)));

    /// <summary>As <see cref="Fields"/>, but a hashtable's by name, since its own order differs from process to process.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> FieldsInOrder(object value) => Unwrap(value) is Hashtable
        ? Fields(value).OrderBy(field => field.Key, StringComparer.OrdinalIgnoreCase)
        : Fields(value);

    /// <summary>The first elements of a collection; null where another thread is writing to it.</summary>
    public static object?[]? Peek(IEnumerable collection, int most)
    {
        try
        {
            return [.. collection.Cast<object?>().Take(most)];
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    public static string Text(object? value) => Convert.ToString(Unwrap(value), CultureInfo.InvariantCulture) ?? "";

    /// <summary>The value for an error message, short and with its type where that is not plain.</summary>
    public static string Describe(object? value)
    {
        const int MostElements = 5;
        const int LongestText = 120;
        switch (Unwrap(value))
        {
            case null:
                return "$null";
            case bool flag:
                return flag ? "$true" : "$false";
            case string text:
                return $"'{(text.Length > LongestText ? text[..LongestText] + "..." : text)}'";
            case var number when AsNumber(number) is not null:
                return Text(number);
            case IDictionary or PSObject:
                return $"an object with the fields ({string.Join(", ", Fields(value!).Select(field => field.Key))})";
            case var list when AsList(list) is { } elements:
                var shown = elements.Take(MostElements).Select(element => AsList(element) is null ? Describe(element) : "(...)");
                return $"({string.Join(", ", shown)}{(elements.Length > MostElements ? ", ..." : "")})";
            case var other:
                return $"{Describe(Text(other))} [{other.GetType().Name}]";
        }
    }

    // Export-Csv never groups digits, so a comma is a decimal mark. Right-to-left cultures add marks of direction.
    private static string WithInvariantSymbols(string text) => text
        .Replace(',', '.')
        .Replace('\u066B', '.')
        .Replace('\u2212', '-')
        .Replace("∞", "Infinity")
        .Replace("\u200E", "")
        .Replace("\u061C", "");
}
