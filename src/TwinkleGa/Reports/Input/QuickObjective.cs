namespace TwinkleGa.Reports.Input;

internal static class QuickObjective
{
    /// <summary>Whether a report may call the objective: there is one, and it is known to be quick and free of side effects.</summary>
    public static bool IsQuickToCall(this ProblemDefinition problem) =>
        problem.Objective.Kind != EvaluatorKind.ByHand && problem.Objective.UsesEveryCore;
}
