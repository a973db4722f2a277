using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>Turns a result into a cost and one violation, in which a stress in pascals weighs no more than a length in metres.</summary>
internal sealed class ConstraintScaling(ProblemDefinition problem)
{
    private readonly double _sign = problem.Sign;
    private double[] _scales = [];

    /// <summary>Takes each comparison's median distance from its limit as its unit.</summary>
    public void Calibrate(Candidate[] sample)
    {
        _scales = new double[sample.Max(candidate => candidate.Result.Comparisons.Length)];
        for (var index = 0; index < _scales.Length; index++)
        {
            double[] gaps = [.. sample.Where(candidate => index < candidate.Result.Comparisons.Length)
                .Select(candidate => Math.Abs(candidate.Result.Comparisons[index].Gap)).Where(double.IsNormal).Order()];
            _scales[index] = gaps.Length > 0 ? gaps[gaps.Length / 2] : 1;
        }

        Array.ForEach(sample, SetFitness);
    }

    public void SetFitness(Candidate candidate)
    {
        var result = candidate.Result;
        if (result.Failed)
        {
            candidate.Cost = double.PositiveInfinity;
            candidate.Violation = double.PositiveInfinity;
            return;
        }

        // The clamp keeps an infeasible point behind every feasible one and ahead of every failed one.
        candidate.Cost = _sign * result.Value;
        candidate.Violation = result.Feasible ? 0 : Math.Clamp(SumViolations(result.Comparisons), double.Epsilon, double.MaxValue);
    }

    private double SumViolations(ReadOnlySpan<Comparison> comparisons)
    {
        var sum = 0.0;
        for (var index = 0; index < comparisons.Length; index++)
        {
            if (!comparisons[index].IsMet(problem.ConstraintTolerance))
            {
                sum += Math.Abs(comparisons[index].Gap) / (index < _scales.Length ? _scales[index] : 1);
            }
        }

        return sum;
    }
}
