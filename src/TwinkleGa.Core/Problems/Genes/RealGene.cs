namespace TwinkleGa.Core.Problems.Genes;

internal sealed class RealGene(double lower, double upper) : Gene(GeneKind.Continuous, lower, upper);
