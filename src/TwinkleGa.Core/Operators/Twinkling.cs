using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Operators;

/// <summary>Twinkling: only a random subset of the genes takes part in a crossover.</summary>
internal static class Twinkling
{
    /// <summary>Draws the twinkling dimension uniformly from 1..n unless it is fixed, then that many distinct genes.</summary>
    public static void ChooseGenes(RandomSubset genes, int? dimension, RandomSource random) =>
        genes.Draw(dimension ?? 1 + random.NextIndex(genes.Size), random);
}
