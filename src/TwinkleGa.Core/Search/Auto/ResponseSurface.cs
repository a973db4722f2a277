using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>A quadratic fitted to the latest samples by least squares. It averages out noise without measuring anything twice.</summary>
internal sealed class ResponseSurface(SearchContext context)
{
    private const int MostTerms = 256;
    private const int MostSamples = 2000;

    private readonly int[] _genes = context.FreeWhere(kind => kind != GeneKind.Choice);
    private readonly Queue<(double[] Genes, double Cost)> _samples = [];
    private long _seen;

    private int SeparateTerms => 1 + 2 * _genes.Length;

    public void Add(Batch batch)
    {
        foreach (var sample in batch.Where(sample => !sample.Failed && SeparateTerms <= MostTerms))
        {
            _samples.Enqueue((Array.ConvertAll(_genes, gene => sample.Genes[gene]), sample.Cost));
            if (_samples.Count > Math.Min(Math.Max(++_seen * 0.65, 3 * SeparateTerms), MostSamples))
            {
                _samples.Dequeue();
            }
        }
    }

    /// <summary>Moves the point to the bottom of the surface, but not far beyond the samples.</summary>
    public void Lower(Candidate point)
    {
        var n = _genes.Length;
        if (_samples.Count <= SeparateTerms)
        {
            return;
        }

        var units = Enumerable.Range(0, n).Select(index => _samples.Select(sample => sample.Genes[index]).MeanStandardDeviation()).ToArray();
        var isFull = (n + 1L) * (n + 2) / 2 <= Math.Min(MostTerms, _samples.Count / 2);
        var pairs = (from first in Enumerable.Range(0, n) from second in Enumerable.Range(first, isFull ? n - first : 1) select (first, second)).ToArray();
        var weights = Regress(1 + n + pairs.Length, genes =>
        {
            double[] z = [.. genes.Select((gene, index) => units[index].StandardDeviation > 0 ? (gene - units[index].Mean) / units[index].StandardDeviation : 0)];
            return [1, .. z, .. pairs.Select(pair => z[pair.first] * z[pair.second])];
        });

        // Damping grows until the surface is a bowl whose bottom is near.
        for (var damping = 1e-6 * weights[1..].Select(Math.Abs).DefaultIfEmpty().Max(); double.IsNormal(damping); damping *= 4)
        {
            var (curvature, step) = (new double[n * n], weights[1..(n + 1)]);
            for (var term = 0; term < pairs.Length; term++)
            {
                var (first, second) = pairs[term];
                curvature[first * n + second] = weights[1 + n + term] + (first == second ? weights[1 + n + term] + damping : 0);
            }

            if (Algebra.TrySolve(curvature, step) && Array.TrueForAll(step, length => Math.Abs(length) < 4))
            {
                for (var index = 0; index < n; index++)
                {
                    point.Genes[_genes[index]] = context.Axes[_genes[index]].Snap(units[index].Mean - step[index] * units[index].StandardDeviation);
                }

                return;
            }
        }
    }

    private double[] Regress(int count, Func<double[], double[]> termsOf)
    {
        var (matrix, weights) = (new double[count * count], new double[count]);
        foreach (var (genes, cost) in _samples)
        {
            var terms = termsOf(genes);
            Algebra.AddScaled(weights, cost - _samples.Peek().Cost, terms);
            for (var column = 0; column < count; column++)
            {
                Algebra.AddScaled(matrix.AsSpan(column * (count + 1), count - column), terms[column], terms.AsSpan(column));
                matrix[column * (count + 1)] += 1e-9;
            }
        }

        return Algebra.TrySolve(matrix, weights) ? weights : new double[count];
    }
}
