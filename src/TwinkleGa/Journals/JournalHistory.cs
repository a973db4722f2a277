using System.Text.Json.Nodes;
using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>All that a journal holds, in memory.</summary>
/// <param name="Header">Null in a journal that is still empty.</param>
/// <param name="Records">In the order of the file.</param>
internal sealed record JournalHistory(JournalHeader? Header, List<IJournalRecord> Records, JournalEnd End)
{
    private readonly ILookup<long, OpenTrial> _requests = Records.OfType<OpenTrial>().ToLookup(trial => trial.Number);

    public List<EvaluationRecord> Evaluations { get; } = [.. Records.OfType<EvaluationRecord>()];

    /// <summary>The latest search; null in a journal that is still empty.</summary>
    public JournalSearch? Search => Records.FindLast(record => record is JournalSearch) as JournalSearch;

    /// <summary>The latest total that a request planned, unless a run has gone on since.</summary>
    public long? PlannedTotal => (Records.FindLast(record => record is JournalPlan || IsOfARun(record)) as JournalPlan)?.Total;

    public IEnumerable<OpenTrial> OpenTrials => Requested.Except(Told.Where(_requests.Contains)).Order().Select(FindRequest)!;

    public long LargestNumber => Requested.Concat(Told).Append(0).Max();

    private IEnumerable<long> Requested => _requests.Select(trial => trial.Key);

    private IEnumerable<long> Told => Evaluations.Select(evaluation => evaluation.Number);

    /// <param name="problem">If given, the journal of any other problem is refused.</param>
    public static JournalHistory Read(string path, CancellationToken cancellation, ProblemDefinition? problem = null)
    {
        using var reader = new JournalReader(path) { Cancellation = cancellation };
        var header = reader.ReadHeader();
        if (problem is not null)
        {
            header?.RequireSameProblem(path, Fingerprint.Of(problem));
        }

        return new(header, header is null ? [] : [.. reader.ReadRecords(header)], reader.End);
    }

    /// <summary>For one command's turn at a journal that many processes share. The file need not exist yet.</summary>
    public static JournalHistory Read(JournalLock turn, ProblemDefinition problem, CancellationToken cancellation) =>
        Path.Exists(turn.JournalPath) ? Read(turn.JournalPath, cancellation, problem) : new(null, [], default);

    public OpenTrial? FindRequest(long number) => _requests[number].LastOrDefault();

    /// <summary>Stores all the lines that <paramref name="append"/> adds or none, and returns when they are on the disk.</summary>
    /// <param name="turn">The one in which this was read. It may store only once.</param>
    /// <param name="request">Gives a new journal its header, and any journal its seed.</param>
    public void Store(JournalLock turn, RunRequest request, Action<JournalWriter> append)
    {
        var search = JournalSearch.Of(request);
        var header = Header is null ? JournalHeader.Write(request.Problem, Fingerprint.Of(request.Problem)) : null;
        using var writer = new JournalWriter(turn.JournalPath, End.Length, !End.LacksLineEnd);
        if (header is not null)
        {
            writer.Append(search.AddTo(header, request.Rules));
        }

        writer.AppendAllOrNone(() =>
        {
            if (Search is { } latest && (latest.Seed != request.Seed || latest.Defaults != search.Defaults))
            {
                writer.Append(search.AddTo(new JsonObject(), request.Rules));
            }

            append(writer);
        });
    }

    private bool IsOfARun(IJournalRecord record) =>
        record is EvaluationRecord { IsUserPoint: false } evaluation && !_requests.Contains(evaluation.Number);
}
