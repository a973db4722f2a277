using System.Numerics;
using TwinkleGa.Core.Problems.Genes;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Populations;

/// <summary>What a row says of a population. Individuals that a stop left unscored do not count.</summary>
internal static class PopulationStatistics
{
    [MethodImpl(Jit.Hot)]
    public static double? MeanValue(Population population)
    {
        var mean = 0.0;
        var count = 0;
        for (var row = 0; row < population.Size; row++)
        {
            if (population.IsScored(row) && !double.IsNaN(population.Value(row)))
            {
                // A running mean, since the sum of finite values can overflow.
                count++;
                mean += population.Value(row) / count - mean / count;
            }
        }

        return count == 0 ? null : mean;
    }

    /// <summary>The mean spread of the genes that are free to vary: 0 when all agree, 1 at the widest possible.</summary>
    [MethodImpl(Jit.Hot)]
    public static double Diversity(Population population, SearchSpace space)
    {
        var sums = new double[space.Width];
        var squares = new double[space.Width];
        var rows = new List<int>(population.Size);
        var scales = Array.ConvertAll(space.Genes, gene => Math.Min(1 / (gene.Upper - gene.Lower), double.MaxValue));
        for (var row = 0; row < population.Size; row++)
        {
            if (population.IsScored(row))
            {
                rows.Add(row);
                AddOffsets(population.Row(row), population.Row(rows[0]), scales, sums, squares);
            }
        }

        var total = 0.0;
        var free = 0;
        for (var index = 0; index < space.Width && rows.Count > 0; index++)
        {
            var gene = space.Genes[index];
            if (gene.Lower < gene.Upper)
            {
                // Half the range is the most that a standard deviation can be.
                var mean = sums[index] / rows.Count;
                total += gene.Kind == GeneKind.Choice
                    ? Disagreement(population.Genes.AsSpan(index), rows, space.Width, gene)
                    : 2 * Math.Sqrt(Math.Max(0, squares[index] / rows.Count - mean * mean));
                free++;
            }
        }

        return free == 0 ? 0 : Math.Clamp(total / free, 0, 1);
    }

    /// <summary>Offsets are shares of the range. Each gene has its own sums, so any vector width gives the same bits.</summary>
    [MethodImpl(Jit.Hot)]
    private static void AddOffsets(
        ReadOnlySpan<double> genes, ReadOnlySpan<double> origin, double[] scales, double[] sums, double[] squares)
    {
        var gene = 0;
        for (; Vector.IsHardwareAccelerated && gene <= genes.Length - Lanes.Count; gene += Lanes.Count)
        {
            var offset = (new Lanes(genes[gene..]) - new Lanes(origin[gene..])) * new Lanes(scales, gene);
            (new Lanes(sums, gene) + offset).CopyTo(sums, gene);
            (new Lanes(squares, gene) + offset * offset).CopyTo(squares, gene);
        }

        for (; gene < genes.Length; gene++)
        {
            var offset = (genes[gene] - origin[gene]) * scales[gene];
            sums[gene] += offset;
            squares[gene] += offset * offset;
        }
    }

    /// <summary>The chance that two individuals differ, over the most it can be.</summary>
    private static double Disagreement(ReadOnlySpan<double> column, List<int> rows, int width, Gene gene)
    {
        var counts = new double[(int)gene.Levels];
        foreach (var row in rows)
        {
            counts[(int)column[row * width]]++;
        }

        return (1 - counts.Sum(count => count * count) / rows.Count / rows.Count) / (1 - 1 / gene.Levels);
    }
}
