using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>What a row says of a population. Individuals that a stop left unscored do not count.</summary>
internal static class PopulationStatistics
{
    public static double? MeanValue(Population population)
    {
        var (mean, count) = (0.0, 0);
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
    public static double Diversity(Population population, SearchSpace space)
    {
        int[] rows = [.. Enumerable.Range(0, population.Size).Where(population.IsScored)];
        var (total, free) = (0.0, 0);
        for (var index = 0; index < space.Width && rows.Length > 0; index++)
        {
            var gene = space.Genes[index];
            if (gene.Lower < gene.Upper)
            {
                var column = population.Genes.AsSpan(index);
                total += gene.Kind == GeneKind.Choice ? Disagreement(column, rows, space.Width, gene) : Deviation(column, rows, space.Width, gene);
                free++;
            }
        }

        return free == 0 ? 0 : Math.Clamp(total / free, 0, 1);
    }

    /// <summary>The standard deviation over half the range, which is the most it can be.</summary>
    private static double Deviation(ReadOnlySpan<double> column, int[] rows, int width, Gene gene)
    {
        var (origin, range, sum, squares) = (column[rows[0] * width], gene.Upper - gene.Lower, 0.0, 0.0);
        foreach (var row in rows)
        {
            var offset = (column[row * width] - origin) / range;
            sum += offset;
            squares += offset * offset;
        }

        var mean = sum / rows.Length;
        return 2 * Math.Sqrt(Math.Max(0, squares / rows.Length - mean * mean));
    }

    /// <summary>The chance that two individuals differ, over the most it can be.</summary>
    private static double Disagreement(ReadOnlySpan<double> column, int[] rows, int width, Gene gene)
    {
        var counts = new double[(int)gene.Levels];
        foreach (var row in rows)
        {
            counts[(int)column[row * width]]++;
        }

        return (1 - counts.Sum(count => count * count) / rows.Length / rows.Length) / (1 - 1 / gene.Levels);
    }
}
