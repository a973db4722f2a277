using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Runs;

/// <summary>Reasons not to trust a run's answer, whichever search found it. Each warning says why, and what to do.</summary>
internal sealed class AnswerDoubts(ProblemDefinition problem)
{
    /// <summary>So many first results show the usual size of each constraint.</summary>
    private const int SampleSize = 32;

    /// <summary>A comparison that none of so many evaluations breaks is taken to be unbreakable.</summary>
    private const int MostWatched = 5000;

    /// <summary>Fewer equal results than this may be chance.</summary>
    private const int FewestForNoEffect = 8;

    private const double LeastRSquared = 0.01;

    /// <summary>A tolerance above this share of a constraint's usual size changes the answer visibly.</summary>
    private const double SwallowedShare = 1e-3;

    private const double RoundingShare = 1e-14;

    /// <summary>A value this near to a bound, as a share of the bound and of the range, is on it.</summary>
    private const double OnBoundShare = 1e-6;

    private const int MostNamed = 5;

    private readonly List<Result> _sample = [];
    private readonly HashSet<int> _broken = [];
    private int _watched;
    private bool _hasVaried;
    private bool _hasSeenEnough;

    /// <summary>Takes in an evaluation that did not fail.</summary>
    [MethodImpl(Jit.Inlined)]
    public void Note(Trial trial)
    {
        if (!_hasSeenEnough)
        {
            Record(trial);
        }
    }

    public IEnumerable<string> List(ScoredPoint best)
    {
        if (!_hasVaried && _sample.Count >= FewestForNoEffect && problem.Space.PointCount > 1)
        {
            return
            [
                $"No variable had any effect: every evaluation of {problem.Name} gave {best.Value:G6}, so the answer is arbitrary. " +
                "Check that the objective uses the variables, or give narrower ranges or an -InitialGuess where its value changes.",
            ];
        }

        return
        [
            .. best.Result.Comparisons.Length > 0 ? SwallowedConstraints(best) : [],
            .. problem.Space.HasUnboundedGenes ? Runaways(best) : [],
            .. problem.Objective.Fit is { } fit ? OfFit(fit, best) : [],
        ];
    }

    private void Record(Trial trial)
    {
        if (_sample.Count < SampleSize)
        {
            _sample.Add(trial.ToResult());
        }

        _hasVaried |= !trial.Values.SequenceEqual(_sample[0].Values) || !trial.Comparisons.SequenceEqual(_sample[0].Comparisons);
        for (var index = 0; index < trial.Comparisons.Length && !trial.Feasible; index++)
        {
            if (!trial.Comparisons[index].IsMet(problem.ConstraintTolerance))
            {
                _broken.Add(index);
            }
        }

        _watched++;
        var knowsConstraints = trial.Comparisons.IsEmpty || (_watched >= SampleSize && _broken.Count == trial.Comparisons.Length);
        _hasSeenEnough = _hasVaried && (knowsConstraints || _watched >= MostWatched);
    }

    /// <summary>A limit of 0 has no size that the default tolerance could follow.</summary>
    private IEnumerable<string> SwallowedConstraints(ScoredPoint best)
    {
        var tolerance = problem.ConstraintTolerance;
        var swallowed = best.Result.Comparisons.Where((comparison, index) =>
            tolerance.Given is null && tolerance.HasZeroLimit(comparison) && comparison.Violation > 0 && comparison.IsMet(tolerance)
            && IsSwallowed(comparison, index));
        return swallowed.DistinctBy(comparison => comparison.Constraint).Take(MostNamed).Select(comparison =>
            $"The constraint {{ {problem.Objective.Names[comparison.Constraint]} }} is off by {comparison.Violation:G3}, and is " +
            $"met only through the tolerance of {ConstraintTolerance.Standard:G3}, which is large beside its values. " +
            "Compare two quantities instead of their difference with 0, or give a smaller -ConstraintTolerance.");
    }

    /// <summary>Either all its values are small, or it is off by more than rounding and yet nothing can break it.</summary>
    private bool IsSwallowed(Comparison comparison, int index) =>
        ConstraintTolerance.Standard > SwallowedShare * UsualGap(index)
        || (!_broken.Contains(index) && comparison.Violation > RoundingShare * UsualGap(index));

    /// <summary>The upper quartile, since a search may spend even its first evaluations near the limit.</summary>
    private double UsualGap(int index)
    {
        double[] gaps =
            [.. _sample.Where(result => index < result.Comparisons.Length).Select(result => Math.Abs(result.Comparisons[index].Gap))];
        Array.Sort(gaps);
        return gaps.Length > 0 ? gaps[3 * gaps.Length / 4] : double.PositiveInfinity;
    }

    private IEnumerable<string> Runaways(ScoredPoint best)
    {
        var runaways = problem.Space.FreeNumbers
            .Where(number => number.Range!.HasRunOff(best.Point[number.Coordinate]))
            .Select(number => $"{number.Name} = {best.Point[number.Coordinate]:G3}").ToList();
        if (runaways.Count > 0)
        {
            yield return $"A variable without a range ran off: {Phrase.List(runaways)}. " +
                "It may have no best value, or no effect there. Give it a range, or check the formula.";
        }
    }

    private IEnumerable<string> OfFit(IFit fit, ScoredPoint best)
    {
        if (fit.Data.RSquared(best.Value) is < LeastRSquared and var share && fit.Data.Columns.Length > 0)
        {
            yield return $"The fit explains nothing: RSquared is {share:G3}, so the mean of '{fit.Data.ResponseName}' would do as well. " +
                "Check the model and the ranges, or give an -InitialGuess or a larger budget.";
        }

        var bounded = problem.Space.FreeNumbers.Select(number => DescribeBound(number, best.Point[number.Coordinate]));
        if (bounded.OfType<string>().ToList() is { Count: > 0 } bounds)
        {
            yield return $"The fit ended on a bound: {Phrase.List(bounds)}. The data may ask for a value beyond it. " +
                "Widen the range, or give the name alone, unless the bound is a true limit.";
        }
    }

    /// <summary>Null unless it is a real number that rests on a bound of the user's.</summary>
    private static string? DescribeBound(VariableElement number, double value)
    {
        var (gene, lower, upper, _) = number.Range!;
        return gene.Kind != GeneKind.Continuous || number.Range.HasRunOff(value) ? null
            : IsOn(lower) ? $"{number.Name} is at its lower bound {lower}"
            : IsOn(upper) ? $"{number.Name} is at its upper bound {upper}"
            : null;

        bool IsOn(double bound) => Math.Abs(value - bound) <= OnBoundShare * Math.Min(Math.Abs(bound), upper - lower);
    }
}
