using OxyPlot;

namespace TwinkleGa.Reports.Drawing;

/// <summary>Estimates text in Arial, erring wide. OxyPlot's own estimate is a quarter short, so its labels overlap or are cut.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.Undefined)
{
    public static double Width(string text, double fontSize) => fontSize * text.Sum(character => character switch
    {
        ' ' or '.' or ',' or 'i' or 'l' or 'j' or 't' or 'f' or 'I' => 0.3,
        'r' or '-' => 0.36,
        'm' or 'w' or 'M' or 'W' or '%' or '@' or >= '\u2000' => 1,
        _ => char.IsUpper(character) ? 0.74 : 0.57,
    });

    /// <summary>The height is that of a capital, which centres a label on its tick.</summary>
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Width(text, fontSize), 0.72 * fontSize);
}
