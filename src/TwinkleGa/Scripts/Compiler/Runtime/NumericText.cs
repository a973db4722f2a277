using System.Globalization;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Reads text as PowerShell's arithmetic does. It knows plain decimal numbers, and hands over '1kb' or '0x10'.</summary>
internal static class NumericText
{
    [MethodImpl(Jit.Hot)]
    public static Any Parse(string text)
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

        Guard.Require(char.IsAsciiDigit(trimmed[^1]));
        if (long.TryParse(trimmed, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return Whole(whole);
        }

        var isReal = double.TryParse(trimmed, Real, CultureInfo.InvariantCulture, out var real);
        Guard.Require(isReal && double.IsFinite(real) && trimmed.ContainsAny(".eE"));
        return Any.Of(real);
    }

    [MethodImpl(Guard.Inline)]
    private static Any Whole(long number) => number == (int)number ? Any.Of((int)number) : Any.OfBoxed(number);
}
