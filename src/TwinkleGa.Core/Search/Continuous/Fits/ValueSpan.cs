using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Fits;

/// <summary>The values that a continuous gene can decode to.</summary>
internal readonly record struct ValueSpan(Gene Axis, double Lower, double Upper)
{
    /// <summary>Stands in for the bound of a variable that has none. The square of a model this large is far from overflowing.</summary>
    private const double FarthestProbe = 1e30;

    public double NearestZero => Math.Clamp(0, Lower, Upper);

    /// <summary>The end that lies farther from 0.</summary>
    public double Far => Clamp(Upper >= -Lower ? NearestZero * 2 + FarthestProbe : NearestZero * 2 - FarthestProbe);

    public static ValueSpan Of(Gene axis) => new(axis, axis.Decode(axis.Lower), axis.Decode(axis.Upper));

    public double Clamp(double value) => Math.Clamp(value, Lower, Upper);

    public double GeneFor(double value) => Axis.Snap(Axis.Encode(Clamp(value)));
}
