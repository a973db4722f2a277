using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Noise;

/// <summary>A quadratic fitted to the latest samples by least squares. It averages out noise without measuring anything twice.</summary>
internal sealed class ResponseSurface(SearchContext context)
{
    // These two bound the time that a regression takes.
    private const int MostTerms = 256;
    private const int MostSamples = 2000;

    // These come from no paper or benchmark suite; NoiseTests checks their joint effect. The step is in standard deviations.
    private const double RecentShare = 0.65;
    private const int KeptSamplesPerTerm = 3;
    private const int FullModelSamplesPerTerm = 2;
    private const double InitialDamping = 1e-6;
    private const double DampingGrowth = 4;
    private const double LongestStep = 4;

    /// <summary>Keeps the normal equations positive definite when a gene does not vary.</summary>
    private const double Ridge = 1e-9;

    private readonly int[] _genes = context.FreeWhere(kind => kind != GeneKind.Choice);
    private readonly Queue<(double[] Genes, double Cost)> _samples = [];
    private long _seen;

    private int SeparableTerms => 1 + 2 * _genes.Length;

    public void Add(Batch batch)
    {
        foreach (var sample in batch.Where(sample => !sample.Failed && SeparableTerms <= MostTerms))
        {
            _samples.Enqueue((Array.ConvertAll(_genes, gene => sample.Genes[gene]), sample.Cost));
            _seen++;
            if (_samples.Count > Math.Min(Math.Max(_seen * RecentShare, KeptSamplesPerTerm * SeparableTerms), MostSamples))
            {
                _samples.Dequeue();
            }
        }
    }

    /// <summary>Moves the point to the minimum of the surface, but not far beyond the samples.</summary>
    public void MoveToMinimum(Candidate point)
    {
        var n = _genes.Length;
        if (_samples.Count <= SeparableTerms)
        {
            return;
        }

        var scales = Enumerable.Range(0, n)
            .Select(index => _samples.Select(sample => sample.Genes[index]).MeanStandardDeviation())
            .ToArray();
        var pairs = QuadraticTerms();
        var coefficients = Regress(1 + n + pairs.Length, genes =>
        {
            double[] z = [.. genes.Zip(scales, Standardize)];
            return [1, .. z, .. pairs.Select(pair => z[pair.First] * z[pair.Second])];
        });

        // As in Levenberg-Marquardt, the damping grows until the Hessian is positive definite and the Newton step is short.
        var largest = coefficients[1..].Select(Math.Abs).DefaultIfEmpty().Max();
        for (var damping = InitialDamping * largest; double.IsNormal(damping); damping *= DampingGrowth)
        {
            var hessian = new double[n * n];
            for (var term = 0; term < pairs.Length; term++)
            {
                var (first, second) = pairs[term];
                var coefficient = coefficients[1 + n + term];
                hessian[first * n + second] = coefficient + (first == second ? coefficient + damping : 0);
            }

            var step = coefficients[1..(n + 1)];
            if (Algebra.TrySolve(hessian, step) && Array.TrueForAll(step, length => Math.Abs(length) < LongestStep))
            {
                for (var index = 0; index < n; index++)
                {
                    var gene = _genes[index];
                    point.Genes[gene] = context.Axes[gene].Snap(scales[index].Mean - step[index] * scales[index].StandardDeviation);
                }

                return;
            }
        }
    }

    private static double Standardize(double value, (double Mean, double StandardDeviation) scale) =>
        scale.StandardDeviation > 0 ? (value - scale.Mean) / scale.StandardDeviation : 0;

    /// <summary>The pairs of genes whose products are terms: all pairs if there are enough samples, and otherwise the squares.</summary>
    private (int First, int Second)[] QuadraticTerms()
    {
        var n = _genes.Length;
        var isFull = (n + 1L) * (n + 2) / 2 <= Math.Min(MostTerms, _samples.Count / FullModelSamplesPerTerm);
        var pairs =
            from first in Enumerable.Range(0, n)
            from second in Enumerable.Range(first, isFull ? n - first : 1)
            select (first, second);
        return [.. pairs];
    }

    /// <summary>Solves the normal equations, without the wild samples. The coefficients are all zero if that fails.</summary>
    private double[] Regress(int count, Func<double[], double[]> termsOf)
    {
        var matrix = new double[count * count];
        var coefficients = new double[count];
        var fences = Fences.Of([.. _samples.Select(sample => sample.Cost)]);
        var tame = _samples.Where(sample => !fences.Excludes(sample.Cost)).ToList();
        foreach (var (genes, cost) in tame)
        {
            var terms = termsOf(genes);
            Algebra.AddScaled(coefficients, cost - tame[0].Cost, terms);
            for (var column = 0; column < count; column++)
            {
                Algebra.AddScaled(matrix.AsSpan(column * (count + 1), count - column), terms[column], terms.AsSpan(column));
                matrix[column * (count + 1)] += Ridge;
            }
        }

        return Algebra.TrySolve(matrix, coefficients) ? coefficients : new double[count];
    }
}
