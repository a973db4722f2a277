using TwinkleGa.Core.Fitting;
using TwinkleGa.Core.Sensitivity;

namespace TwinkleGa.Fits;

/// <summary>Analyzes a fit at a row's point, and warns where that is not its free minimum.</summary>
internal static class FittedRow
{
    public static FitAnalysis Analyze(ProblemDefinition problem, double[] point, Action<string> warn, CancellationToken cancellation)
    {
        var fit = problem.Objective.Fit ?? throw Fault.Argument("NotAFit",
            $"The problem '{problem.Name}' is not a fit. Errors and predictions need one made with New-GaProblem -Model.");
        var analysis = new FitAnalysis(fit, problem.Space, point, cancellation);
        var hasLimits = problem.Objective is { Constraints.Count: > 0 } or { Preconditions: not null };
        var limits = hasLimits ? LimitAnalysis.Of(problem, problem.Evaluate(point).ToScoredPoint(), mayEvaluate: false, cancellation) : [];
        if (Array.Find(limits, limit => limit.IsTight)?.Name is { } constraint)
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
}
