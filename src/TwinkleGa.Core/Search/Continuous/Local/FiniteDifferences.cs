using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>Finite differences of the cost, the constraints and a fit's residuals, in the units of a frame.</summary>
/// <param name="fit">Null where residuals are not used.</param>
internal sealed class FiniteDifferences(SearchContext context, LocalFrame frame, FitContext? fit)
{
    /// <summary>Twice the square root of the machine epsilon (Nocedal and Wright, Numerical Optimization, section 8.1).</summary>
    public const double RelativeStep = 3e-8;

    // Shares of a gene's range, tuned on the Functions, Designs, Paper and NIST suites.
    private const double MinTypicalMagnitude = 1e-6;
    private const double MaxTypicalMagnitude = 1e-2;
    private const double MinOrdinalWidth = 1e-6;

    /// <summary>The first try, one on the other side, and one with a better step.</summary>
    private const int MaxRounds = 3;

    private readonly ResidualSteps? _residualSteps = fit is null ? null : new ResidualSteps(frame, fit);
    private readonly List<PlannedProbe> _planned = [];
    private readonly int[] _quotientCounts = new int[frame.Count];
    private readonly double[] _offsets = new double[frame.Count];
    private Candidate[] _probes = [];

    /// <summary>Of the cost.</summary>
    public double[] Gradient { get; } = new double[frame.Count];

    /// <summary>A row for each constraint: the gradient of its gap.</summary>
    public double[][] ConstraintJacobian { get; private set; } = [];

    /// <summary>For a fit: a column for each gene, and a last one that holds the residuals themselves.</summary>
    public double[][] ResidualJacobian { get; private set; } = [];

    /// <param name="point">The one that was measured last.</param>
    public Linearization At(Candidate point) => new(
        Gradient, ConstraintJacobian, row => point.Result.Comparisons[row].Relation == Relation.Equal,
        (index, side) => frame.Room(point, index, side));

    /// <summary>Begins a descent.</summary>
    public void Reset() => _residualSteps?.Reset();

    /// <summary>A derivative that cannot be measured on either side is 0: that gene stays put.</summary>
    /// <param name="width">0 for the finest forward differences; else central ones, so many units to each side.</param>
    public IEnumerable<Batch> Measure(Candidate point, double width)
    {
        Prepare(point.Result.Comparisons.Length, isCentral: width > 0);
        for (var round = 1; _planned.Count > 0; round++)
        {
            for (var start = 0; start < _planned.Count; start += _probes.Length)
            {
                var count = Math.Min(_probes.Length, _planned.Count - start);
                for (var slot = 0; slot < count; slot++)
                {
                    Place(point, _probes[slot], _planned[start + slot], width);
                }

                yield return new Batch(_probes, 0, count);

                for (var slot = 0; slot < count; slot++)
                {
                    AddQuotients(point, _probes[slot], _planned[start + slot].Index);
                }
            }

            PlanNextRound(point, mayRepeat: width == 0 && round < MaxRounds);
        }
    }

    /// <summary>Shifts the gaps and the residuals by what the linear model failed to predict at a probe.</summary>
    public void CorrectToSecondOrder(Candidate point, Candidate probe, double[] gaps)
    {
        for (var row = 0; row < gaps.Length; row++)
        {
            gaps[row] += probe.Result.Comparisons[row].Gap - point.Result.Comparisons[row].Gap;
        }

        for (var index = 0; index < frame.Count; index++)
        {
            var step = frame.Offset(point, probe, index);
            for (var row = 0; row < gaps.Length; row++)
            {
                gaps[row] -= step * ConstraintJacobian[row][index];
            }

            Algebra.AddScaled(probe.Residuals, -step, fit is null ? [] : ResidualJacobian[index]);
        }

        for (var index = 0; index < ResidualJacobian.Length - 1; index++)
        {
            Gradient[index] = Finite(2 * Algebra.Dot(ResidualJacobian[index], probe.Residuals));
        }
    }

    private static double Finite(double derivative) => double.IsFinite(derivative) ? derivative : 0;

    private static double ContinuousStep(double value, double range, double width)
    {
        var magnitude = Math.Max(Math.Abs(value), Math.Clamp(1, MinTypicalMagnitude * range, MaxTypicalMagnitude * range));
        return Math.Max(width, RelativeStep * Math.Sqrt(magnitude / range) * Math.Sqrt(Math.Min(magnitude / range, 1)));
    }

    private void Prepare(int constraintCount, bool isCentral)
    {
        if (_probes.Length == 0)
        {
            _probes = context.NewCandidates(Math.Min(2 * frame.Count, context.LargestBatch));
            ResidualJacobian = fit?.Buffers(frame.Count + 1) ?? [];
        }

        if (ConstraintJacobian.Length != constraintCount)
        {
            ConstraintJacobian = [.. Enumerable.Range(0, constraintCount).Select(_ => new double[frame.Count])];
        }

        Array.Clear(_quotientCounts);
        _planned.Clear();
        for (var index = 0; index < frame.Count; index++)
        {
            ClearDerivatives(index);
            _planned.Add(new PlannedProbe(index, Side: 1));
            if (isCentral)
            {
                _planned.Add(new PlannedProbe(index, Side: -1));
            }
        }

        if (fit is not null)
        {
            _planned.Add(new PlannedProbe(frame.Count, Side: 0));
        }
    }

    private void ClearDerivatives(int index)
    {
        _quotientCounts[index] = 0;
        Gradient[index] = 0;
        foreach (var row in ConstraintJacobian)
        {
            row[index] = 0;
        }
    }

    private void Place(Candidate point, Candidate probe, PlannedProbe plan, double width)
    {
        point.Genes.CopyTo(probe.Genes, 0);
        probe.Residuals = fit is null ? null : ResidualJacobian[plan.Index];
        if (plan.Index < frame.Count)
        {
            var gene = frame.Genes[plan.Index];
            var moved = Step(point, plan.Index, plan.Side, width);
            probe.Genes[gene] = moved != point.Genes[gene] ? moved : Step(point, plan.Index, -plan.Side, width);
        }
    }

    private double Step(Candidate point, int index, int side, double width)
    {
        var axis = frame.Axis(index);
        if (axis.Kind == GeneKind.Ordinal)
        {
            return axis.Shift(point.Genes[frame.Genes[index]], side * Math.Ceiling(Math.Max(width, MinOrdinalWidth) * (axis.Levels - 1)));
        }

        var step = _residualSteps?.For(point, index) ?? ContinuousStep(frame.Position(point, index), frame.Units[index], width);
        return frame.Moved(point, index, side * step);
    }

    /// <summary>Keeps the mean of the quotients of a gene's usable probes, which for two is the central difference.</summary>
    private void AddQuotients(Candidate point, Candidate probe, int index)
    {
        var step = index < frame.Count ? frame.Offset(point, probe, index) : 0;
        if (step == 0 || probe.Failed || probe.Result.Comparisons.Length != ConstraintJacobian.Length)
        {
            return;
        }

        _offsets[index] = step;
        _quotientCounts[index]++;
        var weight = 1.0 / _quotientCounts[index];
        Gradient[index] += weight * (Finite((probe.Cost - point.Cost) / step) - Gradient[index]);
        for (var row = 0; row < ConstraintJacobian.Length; row++)
        {
            var here = point.Result.Comparisons[row];
            var quotient = here.Relation == Relation.Holds ? 0 : Finite((probe.Result.Comparisons[row].Gap - here.Gap) / step);
            ConstraintJacobian[row][index] += weight * (quotient - ConstraintJacobian[row][index]);
        }
    }

    /// <summary>A probe that failed is repeated on the other side, and in a fit one whose step proved far too short or too long.</summary>
    private void PlanNextRound(Candidate point, bool mayRepeat)
    {
        var repeats = 0;
        for (var place = 0; place < _planned.Count && _planned[place].Index < frame.Count; place++)
        {
            var (index, side) = _planned[place];
            var hasFailed = _quotientCounts[index] == 0;
            var isStepWrong = _residualSteps is not null && !FinishResidualColumn(point, index, _residualSteps);
            var hasOtherSide = side > 0 && frame.Room(point, index, -1) > 0 && frame.Room(point, index, 1) > 0;
            if (mayRepeat && (hasFailed ? hasOtherSide : isStepWrong))
            {
                ClearDerivatives(index);
                _planned[repeats++] = new PlannedProbe(index, hasFailed ? -1 : side);
            }
        }

        _planned.RemoveRange(repeats, _planned.Count - repeats);
    }

    /// <summary>Turns a probe's residuals into derivatives. Returns whether its step was good enough.</summary>
    private bool FinishResidualColumn(Candidate point, int index, ResidualSteps steps)
    {
        var column = ResidualJacobian[index];
        if (_quotientCounts[index] == 0)
        {
            Array.Clear(column);
            return false;
        }

        Algebra.AddScaled(column, -1, ResidualJacobian[^1]);
        Algebra.Scale(column, 1 / _offsets[index]);

        // Unlike the difference of two sums of squares, this stays accurate as the fit becomes exact.
        Gradient[index] = Finite(2 * Algebra.Dot(column, ResidualJacobian[^1]));
        return frame.Axis(index).Kind != GeneKind.Continuous || steps.Learn(point, index, Algebra.Norm(column));
    }

    /// <param name="Index">Of a gene in the frame; one past the last for the point itself, whose residuals a fit needs.</param>
    private readonly record struct PlannedProbe(int Index, int Side);
}
