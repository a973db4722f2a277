namespace TwinkleGa.Core.Problems.Genes;

/// <summary>A whole number: an integer itself, or the index of a choice or a step.</summary>
internal class WholeGene(GeneKind kind, double lower, double upper) : Gene(kind, lower, upper)
{
    public override double Levels => Upper - Lower + 1;

    // Adding zero turns -0 into 0, so that equal points have equal bits.
    public override double Snap(double gene) => Math.Round(base.Snap(gene)) + 0.0;

    public override double Draw(double uniform) => Math.Min(Lower + Math.Floor(uniform * Levels), Upper);
}
