using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>Stands for the objective of a problem whose results the user submits.</summary>
internal sealed class SubmittedValue : ObjectivePart
{
    public override EvaluatorKind Kind => EvaluatorKind.ByHand;

    public override string Text => "";

    public static void Refuse(ProblemDefinition problem)
    {
        if (problem.Objective.Kind == EvaluatorKind.ByHand)
        {
            throw NoObjective($"The problem {problem.Name}");
        }
    }

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) => throw NoObjective("The problem");

    private static FaultException NoObjective(string subject) => Fault.Of(FaultKind.InvalidOperation, "NoObjective",
        $"{subject} has no -Objective, so nothing can evaluate it. Get its trials with Request-GaTrial and give their results to " +
        $"Submit-GaTrial, or give New-GaProblem a script block.");
}
