namespace TwinkleGa.Scripts;

/// <summary>The errors of one evaluation. Each names the point, so that the user can repeat it.</summary>
internal static class EvaluationFault
{
    /// <summary>Under this key, an exception's Data may hold a fuller text than its message.</summary>
    public const string ReasonKey = "TwinkleGa.Reason";

    private const string ThrewId = "EvaluationFailed";
    private const string BadOutputId = "InvalidOutput";

    /// <summary>Settings that take more characters than this would bury the cause, and so come after it.</summary>
    private const int LongestLeadingPoint = 60;

    /// <summary>True for a fault that may be this point's alone, and false for a mistake in the problem itself.</summary>
    public static bool IsOfOnePoint(FaultException fault) => fault.Id is ThrewId or BadOutputId;

    /// <summary>Why the evaluation failed, for a journal.</summary>
    public static string Reason(FaultException fault) => fault.InnerException is { } cause ? TextOf(cause) : fault.Message;

    /// <summary>A sentence about a point, such as "The objective failed at x = 1: No such file."</summary>
    /// <param name="around">Makes the sentence from the words that name the point, which may be none.</param>
    public static string Tell(SearchSpace space, Trial trial, Func<string, string> around) => space.Describe(trial.Point) switch
    {
        { Length: <= LongestLeadingPoint } point => around($" at {point}"),
        var point => $"{around("")}\nThe settings were {point}",
    };

    public static FaultException Threw(string role, SearchSpace space, Trial trial, Exception error)
    {
        var record = (error as IContainsErrorRecord)?.ErrorRecord;
        var cause = error is ActionPreferenceStopException && record is not null ? record.Exception : error;
        var message = error is FlowControlException ? "It ran break, continue or exit; use return to leave a block." : TextOf(cause);
        var line = record?.InvocationInfo is { ScriptLineNumber: > 0 } where ? $" (line {where.ScriptLineNumber})" : "";
        return new(ThrewId, FaultKind.InvalidOperation, Tell(space, trial, at => $"{role} failed{at}{line}: {message}"), cause);
    }

    public static FaultException BadOutput(string role, SearchSpace space, Trial trial, string problem) =>
        new(BadOutputId, FaultKind.InvalidResult, Tell(space, trial, at => at == "" ? $"{role} {problem}" : $"{role},{at}, {problem}"));

    private static string TextOf(Exception cause) => cause.Data[ReasonKey] as string ?? cause.Message;
}
