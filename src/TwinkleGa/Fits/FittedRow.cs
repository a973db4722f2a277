using TwinkleGa.Arguments;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Core.Runs;
using TwinkleGa.Rows;

namespace TwinkleGa.Fits;

/// <summary>Finds the fit and the point that a row stands for.</summary>
internal static class FittedRow
{
    /// <summary>A comparison whose sides are this close, relative to their size or to 1, holds the fit back.</summary>
    private const double ActiveGap = 1e-6;

    /// <param name="given">What -Problem gives.</param>
    public static FitAnalysis Analyze(PSObject row, ProblemDefinition? given, Action<string> warn, CancellationToken cancellation)
    {
        var problem = given ?? RowOrigin.Of<GenerationReport>(row)?.Request.Problem ?? throw Fault.Argument("ProblemNeeded",
            $"-InputObject is {Values.Describe(row)}, which is not a row straight from Invoke-TwinkleGa. " +
            $"For a row that was saved or rebuilt, give the fit as -Problem.");
        var fit = problem.Objective.Fit ?? throw Fault.Argument("NotAFit",
            $"The problem '{problem.Name}' is not a fit. Errors and predictions need one made with New-GaProblem -Model.");
        var point = PointReader.Read(problem.Space, row, "-InputObject");
        var analysis = new FitAnalysis(fit, problem.Space, point, cancellation);
        if (FindActiveConstraint(problem, point) is { } constraint)
        {
            warn($"The fit lies on the limit of the constraint {{ {constraint} }}. Its errors and intervals take no account of that.");
        }
        else if (!analysis.IsAtMinimum)
        {
            warn("These values are more than a standard error away from the best fit, so their errors and intervals are rough. " +
                "Let the search run until it converges.");
        }

        return analysis;
    }

    private static string? FindActiveConstraint(ProblemDefinition problem, double[] point)
    {
        var comparisons = problem.Objective.Constraints.Count == 0 ? [] : problem.Evaluate(point).Comparisons.ToArray();
        return comparisons
            .Where(sides => sides.Relation != Relation.Holds && Math.Abs(sides.Gap) <= ActiveGap * Math.Max(1, Math.Abs(sides.Right)))
            .Select(sides => problem.Objective.Constraints[sides.Constraint])
            .FirstOrDefault();
    }
}
