using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>What a run did.</summary>
/// <param name="Calls">The points that it paid for, in the order of scoring.</param>
/// <param name="History">What its journal held before.</param>
/// <param name="Lines">What its journal held afterwards.</param>
internal sealed record Outcome(List<GenerationReport> Rows, List<double[]> Calls, List<ScoredPoint> History, List<StoredEvaluation> Lines)
{
    public bool FirstSheetIsShort { get; init; }

    public List<ScoredPoint> Journal { get; } = Lines.ConvertAll(line => line.Scored);

    public GenerationReport Last => Rows[^1];

    /// <summary>The best point, and with several goals the whole front.</summary>
    public IReadOnlyList<ScoredPoint> Shown => Last.Best is { } best ? [best, .. Last.Front?.Members ?? []] : [];

    /// <summary>A row that comes from the journal alone.</summary>
    public GenerationReport Summarize(Case it)
    {
        var allowed = Lines.Where(line => it.Allows(line.Scored.Point));
        var answer = Answer.Of(it.Problem, allowed.Select(line => (line.Number, line.Scored))).Archive;
        return new GenerationReport(it.Request, 0, Calls.Count, 0, 0, null)
        {
            Best = answer.Best?.ToScoredPoint(),
            StandardError = answer.StandardError,
            Front = answer.Snapshot(withMembers: true),
        };
    }
}
