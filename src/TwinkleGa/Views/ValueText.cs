using System.Collections;
using System.Globalization;
using TwinkleGa.Arguments;

namespace TwinkleGa.Views;

/// <summary>A column's value as a reader wants it: numbers rounded, items by name, and never only the name of a type.</summary>
internal static class ValueText
{
    public const int UsualDigits = 6;
    public const int MostDigits = 15;

    // Beyond this, an answer would scroll its own beginning off the screen.
    private const int MostElements = 1000;

    // A number that is this short was typed or stepped, so none of its digits is noise.
    private const string ShortNumberFormat = "G10";

    public static string Of(object? value, int digits = UsualDigits) => string.Join(' ', Words(value, digits));

    /// <summary>The text in the pieces between which a line may break.</summary>
    public static List<string> Words(object? value, int digits = UsualDigits, int most = MostElements)
    {
        var elements = Values.Unwrap(value) is KeyedValue keyed ? Entries(keyed, digits, most) : Elements(value);
        if (elements is null)
        {
            return [Item(value, digits)];
        }

        var words = Listed(elements, digits, most);
        if (words.Count == 0)
        {
            return ["()"];
        }

        words[0] = "(" + words[0];
        words[^1] += ")";
        return words;
    }

    /// <summary>The elements of a list, without the parentheses around them.</summary>
    public static List<string> Listed(object?[] elements, int digits = UsualDigits, int most = MostElements)
    {
        var shown = elements[..Math.Min(elements.Length, most)];
        var comma = Array.TrueForAll(shown, element => Values.AsNumber(element) is not null) ? "" : ",";
        var texts = shown.Select(element => Item(element, digits))
            .Select(text => comma.Length > 0 && text.Contains(", ", StringComparison.Ordinal) ? $"\"{text}\"" : text);
        List<string> words = [.. texts.Select((text, index) => index < elements.Length - 1 ? text + comma : text)];
        if (elements.Length > shown.Length)
        {
            words.Add(Invariant.Text($"and {elements.Length - shown.Length} more"));
        }

        return words;
    }

    /// <summary>Null for a single value. Only what is already a list is walked, since a view must not use up an enumerator.</summary>
    public static object?[]? Elements(object? value) => Values.Unwrap(value) is IList list ? [.. list] : null;

    /// <summary>The parts of a grid or of groups share the limit on elements, and are set apart by spaces alone.</summary>
    private static object?[] Entries(KeyedValue keyed, int digits, int most) =>
    [
        .. Values.Fields(keyed).Select(entry => (entry.Key, Words: Words(entry.Value, digits, Math.Max(1, most / keyed.Count))))
            .Select(entry => $"{entry.Key}={string.Join(' ', entry.Words.Select(word => word.TrimEnd(',')))}"),
    ];

    private static string Item(object? item, int digits)
    {
        var text = Values.Unwrap(item) switch
        {
            double number => Number(number, digits),
            IList list => $"({string.Join(' ', list.Cast<object?>().Select(Values.Text))})",
            var other => ItemText.Name(other) ?? Unnamed(other) ?? item?.ToString() ?? "",
        };

        // A line break or an escape sequence in a user's text would tear the table.
        return string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private static string? Unnamed(object? item)
    {
        if (item is not IDictionary)
        {
            return null;
        }

        var fields = Values.Fields(item).Select(field => $"{field.Key}={string.Join(' ', Elements(field.Value) ?? [field.Value])}");
        return $"@{{{string.Join("; ", fields.Order(StringComparer.OrdinalIgnoreCase))}}}";
    }

    private static string Number(double number, int digits)
    {
        var culture = CultureInfo.CurrentCulture;
        var whole = number.ToString(ShortNumberFormat, culture);
        if (double.TryParse(whole, culture, out var parsed) && parsed == number)
        {
            return whole;
        }

        var digitsBeforePoint = double.IsFinite(number) ? (int)Math.Log10(Math.Abs(number)) + 1 : 0;
        var shown = digitsBeforePoint <= MostDigits ? Math.Max(digits, digitsBeforePoint) : digits;
        return number.ToString(Invariant.Text($"G{shown}"), culture);
    }
}
