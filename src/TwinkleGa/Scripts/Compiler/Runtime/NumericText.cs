using System.Globalization;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Reads text as PowerShell's arithmetic does. It knows plain decimal numbers, and hands over '1kb' or '0x10'.</summary>
internal static class NumericText
{
    [MethodImpl(Guard.OutOfLine)]
    public static Any Parse(string text) => Any.NotNull(TryParse(text));

    /// <summary>The same value, with the number that it spells if it is text. Empty text is no index, so it stays as it is.</summary>
    public static Any Parsed(Any value) => value.Reference is string { Length: > 0 } text && TryParse(text) is { ReadsAsExact: true } number
        ? new(AnyKind.Text, number.Number, text) { ReadsAs = number.Kind }
        : value;

    /// <summary>$null for text that is no plain number.</summary>
    [MethodImpl(Jit.Inlined)]
    private static Any TryParse(string text)
    {
        if (Values.ParseShort(text, '.') is not { } number || text[^1] == '.')
        {
            return ParseAnyLength(text);
        }

        return text.Contains('.') ? Any.Of(number) : Whole((long)number);
    }

    private static Any ParseAnyLength(string text)
    {
        const NumberStyles Real = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var trimmed = text.AsSpan().Trim(' ');
        if (trimmed.IsEmpty)
        {
            return Any.Of(0);
        }

        if (!char.IsAsciiDigit(trimmed[^1]))
        {
            return default;
        }

        if (long.TryParse(trimmed, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return Whole(whole);
        }

        var isReal = double.TryParse(trimmed, Real, CultureInfo.InvariantCulture, out var real);
        return isReal && double.IsFinite(real) && trimmed.ContainsAny(".eE") ? Any.Of(real) : default;
    }

    [MethodImpl(Guard.Inline)]
    private static Any Whole(long number) => number == (int)number ? Any.Of((int)number) : Any.OfBoxed(number);
}
