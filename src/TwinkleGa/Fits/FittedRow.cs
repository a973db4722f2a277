using TwinkleGa.Core.Fitting;

namespace TwinkleGa.Fits;

/// <summary>Analyzes a fit at a row's point, and warns where that is not its free minimum.</summary>
internal static class FittedRow
{
    /// <summary>A comparison whose sides are this close, relative to their size or to 1, holds the fit back.</summary>
    private const double ActiveGap = 1e-6;

    public static FitAnalysis Analyze(ProblemDefinition problem, double[] point, Action<string> warn, CancellationToken cancellation)
    {
        var fit = problem.Objective.Fit ?? throw Fault.Argument("NotAFit",
            $"The problem '{problem.Name}' is not a fit. Errors and predictions need one made with New-GaProblem -Model.");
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
            .Where(sides => sides.HasSides && Math.Abs(sides.Gap) <= ActiveGap * Math.Max(1, Math.Abs(sides.Right)))
            .Select(sides => problem.Objective.Names[sides.Constraint])
            .FirstOrDefault();
    }
}
