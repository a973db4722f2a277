using System.Globalization;

namespace TwinkleGa.Core;

/// <summary>Text whose numbers read the same under every culture. Unlike a FormattableString, it can span lines with +.</summary>
[InterpolatedStringHandler]
internal ref struct Invariant(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler _text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Text(Invariant text) => text._text.ToStringAndClear();

    public void AppendLiteral(string literal) => _text.AppendLiteral(literal);

    public void AppendFormatted<T>(T value, string? format = null) => _text.AppendFormatted(value, format);

    public void AppendFormatted(string? value) => _text.AppendFormatted(value);
}
