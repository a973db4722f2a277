namespace TwinkleGa.Scripts;

/// <summary>The errors of one evaluation. Each names the point, so that the user can repeat it.</summary>
internal static class EvaluationFault
{
    private const string ThrewId = "EvaluationFailed";
    private const string BadOutputId = "InvalidOutput";

    /// <summary>True for a fault that may be this point's alone, and false for a mistake in the problem itself.</summary>
    public static bool IsOfOnePoint(FaultException fault) => fault.Id is ThrewId or BadOutputId;

    public static FaultException Threw(string role, SearchSpace space, Trial trial, Exception error)
    {
        var record = (error as IContainsErrorRecord)?.ErrorRecord;
        var cause = error is ActionPreferenceStopException && record is not null ? record.Exception : error;
        var message = error is FlowControlException ? "It ran break, continue or exit; use return to leave a block." : cause.Message;
        var line = record?.InvocationInfo is { ScriptLineNumber: > 0 } where ? $" (line {where.ScriptLineNumber})" : "";
        return Fault.Of(FaultKind.InvalidOperation, ThrewId, $"{role} failed at {space.Describe(trial.Point)}{line}: {message}", cause);
    }

    public static FaultException BadOutput(string role, SearchSpace space, Trial trial, string problem) =>
        Fault.Of(FaultKind.InvalidResult, BadOutputId, $"{role}, at {space.Describe(trial.Point)}, {problem}");
}
