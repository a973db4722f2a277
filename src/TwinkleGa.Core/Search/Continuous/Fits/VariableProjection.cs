using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Fits;

/// <summary>
/// Sets a point's linear parameters to their best values for the others (Golub and Pereyra, 1973). A start is then judged by its
/// shape alone: a peak at the right place counts, whatever height was drawn for it.
/// </summary>
internal sealed class VariableProjection(SearchContext context, FitContext fit)
{
    /// <summary>The others must leave this share of a column, or its weight would only fit rounding errors.</summary>
    private const double Independence = 1e-13;

    private readonly Candidate[] _probes = context.NewCandidates(context.Free.Length + 1);
    private readonly QrFactorization _factor = new(context.Free.Length + 1);
    private readonly double[] _weights = new double[context.Free.Length];

    /// <summary>Changes the genes, and sets the cost to what they should give. The point is not scored.</summary>
    public IEnumerable<Batch> Solve(Candidate point)
    {
        var linear = Array.FindAll(context.Free, gene => fit.IsLinear[gene]);
        var spans = Array.ConvertAll(linear, gene => ValueSpan.Of(context.Axes[gene]));
        var buffers = fit.Buffers(linear.Length + 1);
        for (var index = 0; index < linear.Length; index++)
        {
            point.Genes[linear[index]] = spans[index].GeneFor(spans[index].NearestZero);
        }

        // With all others at 0, the longest step gives the most exact column.
        for (var index = 0; index <= linear.Length; index++)
        {
            point.Genes.CopyTo(_probes[index].Genes, 0);
            _probes[index].Residuals = buffers[index];
            if (index < linear.Length)
            {
                _probes[index].Genes[linear[index]] = spans[index].GeneFor(spans[index].Far);
            }
        }

        var batch = new Batch(_probes, 0, linear.Length + 1);
        yield return batch;

        var cost = batch.Any(probe => probe.Failed) ? double.NaN : SolveWithinBounds(point, linear, spans, buffers);
        point.Violation = 0;
        point.Cost = double.IsFinite(cost) ? cost : double.PositiveInfinity;
    }

    /// <summary>Fixes a parameter that passes a bound at that bound, and solves for the rest again. Returns the sum of squares.</summary>
    private double SolveWithinBounds(Candidate point, int[] linear, ValueSpan[] spans, double[][] buffers)
    {
        var residuals = buffers[^1];
        for (var index = 0; index < linear.Length; index++)
        {
            Algebra.AddScaled(buffers[index], -1, residuals);
            Algebra.Scale(buffers[index], 1 / (spans[index].Far - spans[index].NearestZero));
        }

        List<int> free = [.. Enumerable.Range(0, linear.Length)];
        while (true)
        {
            _factor.Factor([.. free.Select(index => buffers[index]), residuals]);
            _factor.SolveLeastSquares(_weights);
            var dependent = FirstDependent(free.Count);
            if (dependent >= 0)
            {
                point.Genes[linear[free[dependent]]] = spans[free[dependent]].GeneFor(0);
                free.RemoveAt(dependent);
                continue;
            }

            var outside = -1;
            for (var place = 0; place < free.Count; place++)
            {
                var span = spans[free[place]];
                var value = span.NearestZero - _weights[place];
                point.Genes[linear[free[place]]] = span.GeneFor(double.IsNaN(value) ? 0 : value);
                outside = span.Clamp(value) == value ? outside : place;
            }

            if (outside < 0)
            {
                return Math.Pow(_factor[free.Count, free.Count], 2);
            }

            var bounded = spans[free[outside]];
            var shift = bounded.Clamp(bounded.NearestZero - _weights[outside]) - bounded.NearestZero;
            Algebra.AddScaled(residuals, shift, buffers[free[outside]]);
            free.RemoveAt(outside);
        }
    }

    private int FirstDependent(int columns)
    {
        for (var column = 0; column < columns; column++)
        {
            if (!(Math.Abs(_factor[column, column]) > Independence * _factor.ColumnNorm(column)))
            {
                return column;
            }
        }

        return -1;
    }
}
