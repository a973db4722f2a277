using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Operators;

/// <summary>Twinkling: only a random subset of the genes takes part in a crossover.</summary>
internal static class Twinkling
{
    /// <summary>The twinkling dimension is uniform on 1..n unless it is fixed, and that many distinct genes are chosen.</summary>
    [MethodImpl(Jit.Inlined)]
    public static void ChooseGenes(RandomSubset genes, int? dimension, RandomSource random)
    {
        if (dimension is { } count)
        {
            genes.Draw(count, random);
        }
        else
        {
            genes.DrawAnyCount(random);
        }
    }
}
