using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>Han and Powell's merit function: the cost plus each violation at a price just above its multiplier.</summary>
internal sealed class Merit(SearchContext context, int[] genes)
{
    private double[] _prices = [];
    private double[] _margins = [];

    /// <summary>How far each comparison is from where a step should put it.</summary>
    public double[] Gaps { get; private set; } = [];

    public void Reset(int comparisons) => (_prices, _margins, Gaps) = (new double[comparisons], new double[comparisons], new double[comparisons]);

    /// <summary>Aims a hair inside each limit whose tolerance would not cover the rounding errors.</summary>
    public void Aim(Candidate point, FiniteDifferences slopes)
    {
        for (var row = 0; row < Gaps.Length; row++)
        {
            var comparison = point.Result.Comparisons[row];
            var size = Math.Abs(comparison.Right);
            for (var index = 0; index < genes.Length; index++)
            {
                size += Math.Abs(slopes.Gaps[row][index]) * (Math.Abs(point.Genes[genes[index]]) / context.Range[genes[index]] + 1e-3);
            }

            var tolerance = comparison.Relation is Relation.Below or Relation.Above ? 0 : context.Problem.ConstraintTolerance;
            _margins[row] = comparison.Relation is Relation.Equal or Relation.Holds || !double.IsFinite(size) ? 0 : Math.Max(0, 1e-11 * size - tolerance);
            Gaps[row] = comparison.Gap + _margins[row];
        }
    }

    /// <summary>Raises the prices until the step leads downhill. Returns the change that the step promises.</summary>
    public double Price(Candidate point, FiniteDifferences slopes, QuadraticProgram step)
    {
        var promise = Algebra.Dot(slopes.Cost, step.Direction);
        for (var row = 0; row < Gaps.Length; row++)
        {
            var (relation, needed) = (point.Result.Comparisons[row].Relation, 1.5 * Math.Abs(step.Multipliers[row]));
            _prices[row] = Math.Max(needed, (_prices[row] + needed) / 2);
            promise += Charge(row, relation, Gaps[row] + Algebra.Dot(slopes.Gaps[row], step.Direction)) - Charge(row, relation, Gaps[row]);
        }

        return promise;
    }

    /// <summary>Infinite where the model does not reach: a failure, other comparisons than at the origin, or a test that it passed.</summary>
    public double Of(Candidate candidate, Candidate origin)
    {
        var comparisons = candidate.Result.Comparisons;
        var merit = comparisons.Length == Gaps.Length ? candidate.Cost : double.PositiveInfinity;
        for (var row = 0; row < comparisons.Length && double.IsFinite(merit); row++)
        {
            var (relation, gap) = (comparisons[row].Relation, comparisons[row].Gap);
            merit += relation == Relation.Holds && gap > origin.Result.Comparisons[row].Gap ? double.PositiveInfinity : Charge(row, relation, gap + _margins[row]);
        }

        return merit;
    }

    private double Charge(int row, Relation relation, double gap) =>
        _prices[row] > 0 ? _prices[row] * (relation == Relation.Equal ? Math.Abs(gap) : Math.Max(gap, 0)) : 0;
}
