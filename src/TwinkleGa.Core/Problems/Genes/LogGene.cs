namespace TwinkleGa.Core.Problems.Genes;

/// <summary>The gene is the value's logarithm, so each decade gets the same attention.</summary>
internal class LogGene(double smallest, double largest, GeneKind kind = GeneKind.Continuous)
    : Gene(kind, Math.Log(smallest), Math.Log(largest))
{
    protected double Smallest { get; } = smallest;

    protected double Largest { get; } = largest;

    public override bool DecodesToItself => false;

    public override double Decode(double gene) =>
        gene <= Lower ? Smallest : gene >= Upper ? Largest : Math.Clamp(Math.Exp(gene), Smallest, Largest);

    public override double Encode(double value) => Math.Log(value);
}
