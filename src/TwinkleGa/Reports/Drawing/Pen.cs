using OxyPlot;

namespace TwinkleGa.Reports.Drawing;

/// <summary>The colours are Okabe and Ito's, which colour-blind readers can tell apart. Dashes do the same in grey print.</summary>
internal readonly record struct Pen(OxyColor Color, double[]? Dashes = null, double Width = 2)
{
    public const int Count = 14;

    public static readonly OxyColor Ink = OxyColor.Parse("#1C2430");
    public static readonly OxyColor Grey = OxyColor.Parse("#5A6575");
    public static readonly OxyColor Grid = OxyColor.Parse("#E6E9EE");
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");

    private static readonly OxyColor[] Colors =
        [Blue, Vermilion, OxyColor.Parse("#009E73"), OxyColor.Parse("#56B4E9"), Orange, OxyColor.Parse("#CC79A7"), Ink];

    public static Pen Guide => new(Grey, [4, 3], 1);

    public static Pen Of(int series) => new(Colors[series % Colors.Length], series switch
    {
        < 3 or 6 => null,
        < 6 => [7, 3],
        < 10 => [2, 3],
        _ => [8, 3, 2, 3],
    });

    public OxyColor Faint(double opacity) => OxyColor.FromAColor((byte)(255 * opacity), Color);
}
