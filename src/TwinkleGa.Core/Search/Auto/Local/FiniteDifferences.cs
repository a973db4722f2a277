using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>Finite differences of the cost, the constraints and a fit's residuals. Each gene's range is its unit.</summary>
internal sealed class FiniteDifferences(SearchContext context, int[] genes, int residualCount)
{
    /// <summary>Twice the square root of the machine epsilon (Nocedal and Wright, Numerical Optimization, section 8.1).</summary>
    public const double RelativeStep = 3e-8;

    // Shares of a gene's range, tuned on the Functions, Designs, Paper and NIST suites.
    private const double TypicalFitMagnitude = 1e-5;
    private const double MinTypicalMagnitude = 1e-6;
    private const double MaxTypicalMagnitude = 1e-2;
    private const double MinOrdinalWidth = 1e-6;

    private readonly double[] _steps = new double[genes.Length];
    private Candidate[] _probes = [];

    /// <summary>Of the cost.</summary>
    public double[] Gradient { get; } = new double[genes.Length];

    /// <summary>A row for each constraint: the gradient of its gap.</summary>
    public double[][] ConstraintJacobian { get; private set; } = [];

    /// <summary>For a fit: a column for each gene, and a last one that holds the residuals themselves.</summary>
    public double[][] ResidualJacobian { get; private set; } = [];

    /// <summary>A derivative that cannot be measured, as at the edge of a region that fails, is 0: that gene stays put.</summary>
    /// <param name="width">0 for the finest forward differences; else central ones, this share of the range to each side.</param>
    public IEnumerable<Batch> Measure(Candidate point, double width)
    {
        Prepare(point.Result.Comparisons.Length);
        var sides = width > 0 ? 2 : 1;
        var total = sides * genes.Length + (residualCount > 0 ? 1 : 0);
        for (var start = 0; start < total; start += _probes.Length)
        {
            var count = Math.Min(_probes.Length, total - start);
            for (var probe = start; probe < start + count; probe++)
            {
                PlaceProbe(point, _probes[probe - start], probe / sides, probe % sides == 0 ? 1 : -1, width);
            }

            yield return new Batch(_probes, 0, count);

            for (var probe = start; probe < Math.Min(start + count, sides * genes.Length); probe++)
            {
                AddQuotients(point, _probes[probe - start], probe / sides, sides);
            }
        }

        for (var index = 0; index < ResidualJacobian.Length - 1; index++)
        {
            FinishResidualColumn(index);
        }
    }

    /// <summary>Shifts the gaps and the residuals by what the linear model failed to predict at a probe.</summary>
    public void CorrectToSecondOrder(Candidate point, Candidate probe, double[] gaps)
    {
        for (var row = 0; row < gaps.Length; row++)
        {
            gaps[row] += probe.Result.Comparisons[row].Gap - point.Result.Comparisons[row].Gap;
        }

        for (var index = 0; index < genes.Length; index++)
        {
            var step = (probe.Genes[genes[index]] - point.Genes[genes[index]]) / context.Range[genes[index]];
            for (var row = 0; row < gaps.Length; row++)
            {
                gaps[row] -= step * ConstraintJacobian[row][index];
            }

            Algebra.AddScaled(probe.Residuals, -step, residualCount > 0 ? ResidualJacobian[index] : []);
        }

        for (var index = 0; index < ResidualJacobian.Length - 1; index++)
        {
            Gradient[index] = Finite(2 * Algebra.Dot(ResidualJacobian[index], probe.Residuals));
        }
    }

    private void Prepare(int constraintCount)
    {
        if (_probes.Length == 0)
        {
            _probes = context.NewCandidates(Math.Min(2 * genes.Length, context.LargestBatch));
            var columns = residualCount > 0 ? genes.Length + 1 : 0;
            ResidualJacobian = [.. Enumerable.Range(0, columns).Select(_ => new double[residualCount])];
        }

        if (ConstraintJacobian.Length != constraintCount)
        {
            ConstraintJacobian = [.. Enumerable.Range(0, constraintCount).Select(_ => new double[genes.Length])];
        }

        Array.Clear(Gradient);
        Array.ForEach(ConstraintJacobian, Array.Clear);
    }

    private void PlaceProbe(Candidate point, Candidate probe, int index, int side, double width)
    {
        point.Genes.CopyTo(probe.Genes, 0);
        probe.Residuals = residualCount > 0 ? ResidualJacobian[index] : null;
        if (index < genes.Length)
        {
            var axis = context.Axes[genes[index]];
            var value = point.Genes[genes[index]];
            var step = axis.Kind == GeneKind.Ordinal
                ? Math.Ceiling(Math.Max(width, MinOrdinalWidth) * (axis.Levels - 1))
                : ContinuousStep(value, context.Range[genes[index]], width);
            var moved = axis.Shift(value, side * step);
            probe.Genes[genes[index]] = moved != value ? moved : axis.Shift(value, -side * step);
        }
    }

    private double ContinuousStep(double value, double range, double width)
    {
        var typicalMagnitude = residualCount > 0
            ? TypicalFitMagnitude * range
            : Math.Clamp(1, MinTypicalMagnitude * range, MaxTypicalMagnitude * range);
        var magnitude = Math.Max(Math.Abs(value), typicalMagnitude);
        return Math.Max(width * range, RelativeStep * Math.Sqrt(magnitude) * Math.Sqrt(Math.Min(magnitude, range)));
    }

    private void AddQuotients(Candidate point, Candidate probe, int index, int sides)
    {
        var step = (probe.Genes[genes[index]] - point.Genes[genes[index]]) / context.Range[genes[index]] * sides;
        var isUsable = !probe.Failed && probe.Result.Comparisons.Length == ConstraintJacobian.Length && step != 0;
        _steps[index] = isUsable ? step : 0;
        if (isUsable)
        {
            Gradient[index] += Finite((probe.Cost - point.Cost) / step);
            for (var row = 0; row < ConstraintJacobian.Length; row++)
            {
                var here = point.Result.Comparisons[row];
                var there = probe.Result.Comparisons[row];
                ConstraintJacobian[row][index] += here.Relation == Relation.Holds ? 0 : Finite((there.Gap - here.Gap) / step);
            }
        }
    }

    private void FinishResidualColumn(int index)
    {
        var column = ResidualJacobian[index];
        if (_steps[index] == 0)
        {
            Array.Clear(column);
            return;
        }

        Algebra.AddScaled(column, -1, ResidualJacobian[^1]);
        Algebra.Scale(column, 1 / _steps[index]);

        // Unlike the difference of two sums of squares, this stays accurate as the fit becomes exact.
        Gradient[index] = Finite(2 * Algebra.Dot(column, ResidualJacobian[^1]));
    }

    private static double Finite(double derivative) => double.IsFinite(derivative) ? derivative : 0;
}
