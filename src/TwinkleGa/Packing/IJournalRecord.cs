namespace TwinkleGa.Packing;

/// <summary>What one line of a journal says: a search begins, a trial was requested, or a result was told.</summary>
internal interface IJournalRecord;

/// <summary>A trial that was requested. It is open until an evaluation with the same number follows.</summary>
internal sealed record OpenTrial(long Number, double[] Point) : IJournalRecord;

/// <summary>Who chose an evaluation's point.</summary>
internal enum PointSource
{
    Search,

    /// <summary>The point may lie outside the variables' ranges.</summary>
    User,

    /// <summary>The point breaks a precondition, which a reader of the journal cannot tell by itself.</summary>
    UserAgainstPrecondition,
}

/// <summary>One finished evaluation.</summary>
internal readonly record struct EvaluationRecord(long Number, double[] Point, Result Result, double Seconds) : IJournalRecord
{
    public PointSource Source { get; init; }

    public bool IsUserPoint => Source != PointSource.Search;

    /// <summary>False for a point of the user's that no search could have asked for. It never becomes the answer.</summary>
    public bool IsAllowedIn(SearchSpace space) => Source == PointSource.Search || (Source == PointSource.User && space.Allows(Point));
}
