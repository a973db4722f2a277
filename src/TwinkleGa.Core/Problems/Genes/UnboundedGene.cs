namespace TwinkleGa.Core.Problems.Genes;

/// <summary>
/// Any real number, as a gene from -1 to 1. The value grows in step with the gene near 0, and then ever faster: of uniform
/// genes, about a quarter give a size below 1, half a size below 10, and a tenth one above 1e10.
/// </summary>
/// <param name="origin">The value at the gene 0.</param>
/// <param name="side">1 where the origin is a lower bound, and -1 where it is an upper one. The gene then has only that sign.</param>
internal sealed class UnboundedGene(double origin = 0, int side = 0) : Gene(GeneKind.Continuous, side > 0 ? 0 : -1, side < 0 ? 0 : 1)
{
    /// <summary>The largest size of a value. Its cube is still finite.</summary>
    public const double Largest = 1e100;

    /// <summary>Of the value at the gene 0. It sets the shares above.</summary>
    private const double Slope = 3;

    private static readonly double Bend = 1 - Slope / Math.Asinh(Largest);

    public override bool DecodesToItself => false;

    public override double Decode(double gene) => origin + (Math.Abs(gene) < 1
        ? Math.Clamp(Math.Sinh(Slope * gene / (1 - Bend * Math.Abs(gene))), -Largest, Largest)
        : Math.CopySign(Largest, gene));

    public override double Encode(double value)
    {
        var distance = value - origin;
        var exponent = Math.Asinh(distance);
        return Math.Abs(distance) < Largest ? exponent / (Slope + Bend * Math.Abs(exponent)) : Math.CopySign(1, distance);
    }
}
