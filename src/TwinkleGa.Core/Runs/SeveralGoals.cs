namespace TwinkleGa.Core.Runs;

/// <summary>Refuses the settings that mean nothing for a problem's number of goals.</summary>
internal static class SeveralGoals
{
    public static void RefuseMeaningless(RunRequest request)
    {
        Refuse(request.Problem, "Target", request.Rules.Target,
            "no single value marks a front as good enough. Use -MaxEvaluations or -StallGenerations, or make the limit a constraint");
        Refuse(request.Problem, "PenaltyFactor", request.Variant.PenaltyFactor,
            "feasible points are ranked ahead of all others, without a penalty. Leave it out");
    }

    /// <summary>Refuses a parameter that was given, where the problem has several goals.</summary>
    public static void Refuse(ProblemDefinition problem, string parameter, double? value, string reason)
    {
        if (problem.HasSeveralGoals && value is not null)
        {
            throw Fault.Argument("NeedsOneGoal", $"-{parameter} is {value}, but {problem.Name} has {problem.Goals.Count} goals: {reason}.");
        }
    }
}
