using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>Han and Powell's l1 merit function: the cost plus each violation times a penalty just above its multiplier.</summary>
internal sealed class Merit(SearchContext context, LocalFrame frame)
{
    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const double PenaltyPerMultiplier = 1.5;
    private const double RelativeMargin = 1e-11;
    private const double MinRelativeMagnitude = 1e-3;

    private double[] _penalties = [];
    private double[] _margins = [];

    /// <summary>How far each constraint is from where a step should put it.</summary>
    public double[] Gaps { get; private set; } = [];

    /// <summary>Whether a point has come so much nearer to feasibility that this counts as progress, whatever its merit.</summary>
    public static bool HalvesViolation(Candidate point, double violationBefore) => point.Violation < violationBefore / 2;

    public void Reset(int constraintCount)
    {
        _penalties = new double[constraintCount];
        _margins = new double[constraintCount];
        Gaps = new double[constraintCount];
    }

    /// <summary>Sets the gaps, with a small margin inside each constraint whose tolerance would not cover the rounding errors.</summary>
    public void SetGaps(Candidate point, FiniteDifferences derivatives)
    {
        for (var row = 0; row < Gaps.Length; row++)
        {
            var comparison = point.Result.Comparisons[row];
            var size = Math.Abs(comparison.Right);
            for (var index = 0; index < frame.Count; index++)
            {
                var magnitude = frame.Size(point, index) + MinRelativeMagnitude;
                size += Math.Abs(derivatives.ConstraintJacobian[row][index]) * magnitude;
            }

            var tolerance = context.Problem.ConstraintTolerance.For(comparison);
            var hasNoMargin = comparison.Relation is Relation.Equal or Relation.Holds || !double.IsFinite(size);
            _margins[row] = hasNoMargin ? 0 : Math.Max(0, RelativeMargin * size - tolerance);
            Gaps[row] = comparison.Gap + _margins[row];
        }
    }

    /// <summary>Powell's (1978) update, which makes the step a descent direction. Returns the predicted change in merit.</summary>
    public double UpdatePenalties(Candidate point, FiniteDifferences derivatives, QuadraticProgram step)
    {
        var predictedChange = Algebra.Dot(derivatives.Gradient, step.Direction);
        for (var row = 0; row < Gaps.Length; row++)
        {
            var relation = point.Result.Comparisons[row].Relation;
            var needed = PenaltyPerMultiplier * Math.Abs(step.Multipliers[row]);
            _penalties[row] = Math.Max(needed, (_penalties[row] + needed) / 2);
            var predictedGap = Gaps[row] + Algebra.Dot(derivatives.ConstraintJacobian[row], step.Direction);
            predictedChange += PenaltyTerm(row, relation, predictedGap) - PenaltyTerm(row, relation, Gaps[row]);
        }

        return predictedChange;
    }

    /// <summary>Infinite after a failure, with other constraints than at the origin, or where a test that held there fails.</summary>
    public double Of(Candidate candidate, Candidate origin)
    {
        var comparisons = candidate.Result.Comparisons;
        var merit = comparisons.Length == Gaps.Length ? candidate.Cost : double.PositiveInfinity;
        for (var row = 0; row < comparisons.Length && double.IsFinite(merit); row++)
        {
            var relation = comparisons[row].Relation;
            var gap = comparisons[row].Gap;
            var breaksTest = relation == Relation.Holds && gap > origin.Result.Comparisons[row].Gap;
            merit += breaksTest ? double.PositiveInfinity : PenaltyTerm(row, relation, gap + _margins[row]);
        }

        return merit;
    }

    private double PenaltyTerm(int row, Relation relation, double gap)
    {
        var violation = relation == Relation.Equal ? Math.Abs(gap) : Math.Max(gap, 0);
        return _penalties[row] > 0 ? _penalties[row] * violation : 0;
    }
}
