using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A single value or a vector, whose elements each have one gene and do not depend on each other.</summary>
internal abstract class ElementwiseDomain : Domain
{
    public override double Count => Genes.Aggregate(1.0, (count, gene) => count * gene.Levels);

    public override bool DecodesToItself => Array.TrueForAll(Genes, gene => gene.DecodesToItself);

    public override MoveFamily Moves => MoveFamily.Elementwise;

    public override string Subscript(int element) => Declaration.Dimension is null ? "" : Invariant.Text($"[{element}]");

    [MethodImpl(Jit.Hot)]
    public override void Decode(ReadOnlySpan<double> genes, Span<double> coordinates)
    {
        var axes = Genes;
        for (var index = 0; index < axes.Length; index++)
        {
            coordinates[index] = axes[index].Decode(genes[index]);
        }
    }

    public override void Encode(ReadOnlySpan<double> coordinates, Span<double> genes)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            genes[index] = Genes[index].Snap(Genes[index].Encode(coordinates[index]));
        }
    }

    public override void Draw(RandomSource random, Span<double> genes)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            genes[index] = Genes[index].Draw(random.NextUniform());
        }
    }

    /// <summary>Uniform crossover.</summary>
    public override void Recombine(RandomSource random, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> child)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            child[index] = random.NextIndex(2) == 0 ? first[index] : second[index];
        }
    }

    public override void WriteValue(long number, Span<double> genes)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            var gene = Genes[index];
            (number, var level) = Math.DivRem(number, (long)gene.Levels);
            genes[index] = gene.Shift(gene.Snap(gene.Lower), level);
        }
    }
}
