using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>An evaluation in a journal.</summary>
/// <param name="Search">Equal for the evaluations of runs with the same seed and settings.</param>
/// <param name="Section">How many times a run had caught up before this evaluation was stored.</param>
internal readonly record struct StoredEvaluation(long Number, ScoredPoint Scored, object Search, int Section)
{
    /// <summary>False for a user's point that was outside the ranges or the preconditions. It never becomes the answer.</summary>
    public bool IsAllowed { get; init; } = true;

    /// <inheritdoc cref="Trial.Seconds"/>
    public double Seconds { get; init; }
}

/// <summary>What a driver needs of a journal. The file and its format are the module's business.</summary>
internal interface IJournal
{
    /// <summary>What the journal held when it was opened.</summary>
    StoredResults Stored { get; }

    /// <summary>Reads all evaluations again, in the order stored, this time with their points.</summary>
    IEnumerable<StoredEvaluation> Read();

    /// <summary>Records which search goes on from here, and returns its <see cref="StoredEvaluation.Search"/>.</summary>
    object Begin(RunRequest request);

    /// <summary>Records that the search has caught up with all that stands above.</summary>
    void StartSection();

    /// <summary>Records which evaluations the run has ruled out as its answer, in place of any earlier such record.</summary>
    void Exclude(IReadOnlyList<long> numbers);

    void Append(long number, Trial trial);
}
