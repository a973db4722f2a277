using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>All that a journal holds, in memory.</summary>
internal sealed class JournalHistory
{
    private readonly List<IJournalRecord> _records = [];
    private readonly List<EvaluationRecord> _evaluations = [];
    private readonly Dictionary<long, OpenTrial> _requests = [];
    private readonly Dictionary<long, EvaluationRecord> _results = [];

    /// <summary>Null in a journal that is still empty.</summary>
    public JournalHeader? Header { get; private init; }

    /// <summary>The latest search; null in a journal that is still empty.</summary>
    public JournalSearch? Search { get; private set; }

    /// <summary>The latest total that a request planned, unless a run has gone on since.</summary>
    public long? PlannedTotal { get; private set; }

    /// <summary>In the order of the file.</summary>
    public IReadOnlyList<IJournalRecord> Records => _records;

    public IReadOnlyList<EvaluationRecord> Evaluations => _evaluations;

    public IEnumerable<OpenTrial> OpenTrials =>
        _requests.Values.Where(trial => !_results.ContainsKey(trial.Number)).OrderBy(trial => trial.Number);

    public long LargestNumber { get; private set; }

    /// <inheritdoc cref="JournalReader.SoundLength"/>
    public long SoundLength { get; private set; }

    /// <inheritdoc cref="JournalReader.EndsLine"/>
    public bool EndsLine { get; private set; } = true;

    /// <param name="problem">If given, the journal of any other problem is refused.</param>
    public static JournalHistory Read(string path, CancellationToken cancellation, ProblemDefinition? problem = null)
    {
        using var reader = new JournalReader(path);
        var history = new JournalHistory { Header = reader.ReadHeader() };
        if (history.Header is not { } header)
        {
            return history;
        }

        if (problem is not null)
        {
            header.RequireSameProblem(path, Fingerprint.Of(problem));
        }

        foreach (var record in reader.ReadRecords(header))
        {
            cancellation.ThrowIfCancellationRequested();
            history.Add(record);
        }

        history.SoundLength = reader.SoundLength;
        history.EndsLine = reader.EndsLine;
        return history;
    }

    public OpenTrial? FindRequest(long number) => _requests.GetValueOrDefault(number);

    public EvaluationRecord? FindResult(long number) => _results.TryGetValue(number, out var result) ? result : null;

    private void Add(IJournalRecord record)
    {
        _records.Add(record);
        switch (record)
        {
            case JournalSearch search:
                Search = search;
                Header!.TakeDefaults(search);
                break;
            case JournalPlan plan:
                PlannedTotal = plan.Total;
                break;
            case OpenTrial trial:
                _requests[trial.Number] = trial;
                LargestNumber = Math.Max(LargestNumber, trial.Number);
                break;
            case EvaluationRecord evaluation:
                _evaluations.Add(evaluation);
                _results[evaluation.Number] = evaluation;
                LargestNumber = Math.Max(LargestNumber, evaluation.Number);
                PlannedTotal = evaluation.IsUserPoint || _requests.ContainsKey(evaluation.Number) ? PlannedTotal : null;
                break;
        }
    }
}
