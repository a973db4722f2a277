using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>Finite differences of the cost, the comparisons and a fit's residuals. Each gene's range is its unit.</summary>
internal sealed class FiniteDifferences(SearchContext context, int[] genes, int residualCount)
{
    private const double RelativeStep = 3e-8;

    private readonly double[] _steps = new double[genes.Length];
    private Candidate[] _probes = [];

    public double[] Cost { get; } = new double[genes.Length];

    /// <summary>A row for each comparison.</summary>
    public double[][] Gaps { get; private set; } = [];

    /// <summary>For a fit: the slopes of the residuals along each gene, then the residuals themselves.</summary>
    public double[][] Residuals { get; private set; } = [];

    /// <summary>A slope that cannot be measured, as at the edge of a region that fails, is 0: that gene stays put.</summary>
    /// <param name="reach">0 for the finest forward differences; else central ones, this share of the range to each side.</param>
    public IEnumerable<Batch> Measure(Candidate point, double reach)
    {
        Prepare(point.Result.Comparisons.Length);
        var sides = reach > 0 ? 2 : 1;
        var total = sides * genes.Length + (residualCount > 0 ? 1 : 0);
        for (var start = 0; start < total; start += _probes.Length)
        {
            var count = Math.Min(_probes.Length, total - start);
            for (var probe = start; probe < start + count; probe++)
            {
                Place(point, _probes[probe - start], probe / sides, probe % sides == 0 ? 1 : -1, reach);
            }

            yield return new Batch(_probes, 0, count);

            for (var probe = start; probe < Math.Min(start + count, sides * genes.Length); probe++)
            {
                Take(point, _probes[probe - start], probe / sides, sides);
            }
        }

        for (var index = 0; index < Residuals.Length - 1; index++)
        {
            TakeResiduals(index);
        }
    }

    /// <summary>Shifts the gaps and the residuals by what the slopes failed to predict at a probe.</summary>
    public void Absorb(Candidate point, Candidate probe, double[] gaps)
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
                gaps[row] -= step * Gaps[row][index];
            }

            Algebra.AddScaled(probe.Residuals, -step, residualCount > 0 ? Residuals[index] : []);
        }

        for (var index = 0; index < Residuals.Length - 1; index++)
        {
            Cost[index] = Finite(2 * Algebra.Dot(Residuals[index], probe.Residuals));
        }
    }

    private void Prepare(int comparisons)
    {
        if (_probes.Length == 0)
        {
            _probes = context.NewCandidates(Math.Min(2 * genes.Length, context.LargestBatch));
            Residuals = [.. Enumerable.Range(0, residualCount > 0 ? genes.Length + 1 : 0).Select(_ => new double[residualCount])];
        }

        if (Gaps.Length != comparisons)
        {
            Gaps = [.. Enumerable.Range(0, comparisons).Select(_ => new double[genes.Length])];
        }

        Array.Clear(Cost);
        Array.ForEach(Gaps, Array.Clear);
    }

    private void Place(Candidate point, Candidate probe, int index, int side, double reach)
    {
        point.Genes.CopyTo(probe.Genes, 0);
        probe.Residuals = residualCount > 0 ? Residuals[index] : null;
        if (index < genes.Length)
        {
            var (axis, value, range) = (context.Axes[genes[index]], point.Genes[genes[index]], context.Range[genes[index]]);
            var size = Math.Max(Math.Abs(value), residualCount > 0 ? 1e-5 * range : Math.Clamp(1, 1e-6 * range, 1e-2 * range));
            var step = Math.Max(reach * range, RelativeStep * Math.Sqrt(size) * Math.Sqrt(Math.Min(size, range)));
            step = axis.Kind == GeneKind.Ordinal ? Math.Ceiling(Math.Max(reach, 1e-6) * (axis.Levels - 1)) : step;
            var moved = axis.Shift(value, side * step);
            probe.Genes[genes[index]] = moved != value ? moved : axis.Shift(value, -side * step);
        }
    }

    private void Take(Candidate point, Candidate probe, int index, int sides)
    {
        var step = (probe.Genes[genes[index]] - point.Genes[genes[index]]) / context.Range[genes[index]] * sides;
        var isUsable = !probe.Failed && probe.Result.Comparisons.Length == Gaps.Length && step != 0;
        _steps[index] = isUsable ? step : 0;
        if (isUsable)
        {
            Cost[index] += Finite((probe.Cost - point.Cost) / step);
            for (var row = 0; row < Gaps.Length; row++)
            {
                var (here, there) = (point.Result.Comparisons[row], probe.Result.Comparisons[row]);
                Gaps[row][index] += here.Relation == Relation.Holds ? 0 : Finite((there.Gap - here.Gap) / step);
            }
        }
    }

    private void TakeResiduals(int index)
    {
        var column = Residuals[index];
        if (_steps[index] == 0)
        {
            Array.Clear(column);
            return;
        }

        Algebra.AddScaled(column, -1, Residuals[^1]);
        Algebra.Scale(column, 1 / _steps[index]);

        // Unlike the difference of two sums of squares, this stays accurate as the fit becomes exact.
        Cost[index] = Finite(2 * Algebra.Dot(column, Residuals[^1]));
    }

    private static double Finite(double slope) => double.IsFinite(slope) ? slope : 0;
}
