using System.Globalization;
using System.Runtime.CompilerServices;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Reads text as PowerShell's arithmetic does. It knows plain decimal numbers, and hands over '1kb' or '0x10'.</summary>
internal static class NumericText
{
    /// <summary>Up to here a double holds the digits and the power of ten exactly, so that their quotient is rounded correctly.</summary>
    private const int MostExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    [MethodImpl(Jit.Hot)]
    public static Any Parse(string text)
    {
        var isNegative = text.StartsWith('-');
        var start = isNegative ? 1 : 0;
        var digits = 0L;
        var point = -1;
        if (text.Length == start || text.Length - start > MostExactDigits || text[^1] == '.')
        {
            return ParseAnyLength(text);
        }

        for (var index = start; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = digits * 10 + (text[index] - '0');
            }
            else if (text[index] == '.' && point < 0)
            {
                point = index;
            }
            else
            {
                return ParseAnyLength(text);
            }
        }

        if (point < 0)
        {
            return Whole(isNegative ? -digits : digits);
        }

        var size = digits / PowersOfTen[text.Length - 1 - point];
        return Any.Of(isNegative ? -size : size);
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
