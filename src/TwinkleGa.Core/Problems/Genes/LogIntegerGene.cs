namespace TwinkleGa.Core.Problems.Genes;

internal sealed class LogIntegerGene(double smallest, double largest) : LogGene(smallest, largest, GeneKind.Ordinal)
{
    public override double Levels => Largest - Smallest + 1;

    public override double Decode(double gene) => Math.Round(base.Decode(gene));

    public override double Snap(double gene) => Encode(Decode(gene));

    // Each integer owns the stretch that rounds to it, the two at the ends included.
    public override double Draw(double uniform)
    {
        var from = Math.Log(Smallest - 0.5);
        var to = Math.Log(Largest + 0.5);
        return Snap(from + uniform * (to - from));
    }

    public override double Shift(double gene, double levels) => Encode(Math.Clamp(Decode(gene) + levels, Smallest, Largest));
}
