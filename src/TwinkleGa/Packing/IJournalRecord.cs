namespace TwinkleGa.Packing;

/// <summary>What one line of a journal says: a search begins, a trial was requested, or a result was told.</summary>
internal interface IJournalRecord;

/// <summary>A trial that was requested. It is open until an evaluation with the same number follows.</summary>
internal sealed record OpenTrial(long Number, double[] Point) : IJournalRecord;

/// <summary>One finished evaluation.</summary>
internal readonly record struct EvaluationRecord(long Number, double[] Point, Result Result, double Seconds) : IJournalRecord
{
    /// <summary>The user chose the point, not a search, so it may lie outside the variables' ranges.</summary>
    public bool IsUserPoint { get; init; }
}
