using TwinkleGa.Journals;
using TwinkleGa.Packing;

namespace TwinkleGa.ByHand;

/// <summary>A result that is new to the journal.</summary>
internal sealed record SubmittedTrial(long Number, Trial Trial, PointSource Source)
{
    public EvaluationRecord Record { get; } = new(Number, Trial.Point.ToArray(), Trial.ToResult(), Trial.Seconds) { Source = Source };
}

/// <summary>Checks a sheet's rows against a journal, and stores the results that are new.</summary>
internal sealed class Submission(
    ProblemDefinition problem, JournalHistory history, List<SheetRow> rows, SheetColumns columns, CancellationToken cancellation)
    : IDisposable
{
    private const int MostListed = 20;

    private readonly SheetNumbers _numbers = new(rows, columns);
    private readonly SheetRepairs _repairs = new(problem.Space);
    private readonly SubmittedChecks _checks = new(problem, cancellation);
    private readonly RepeatCheck _repeats = new(columns);
    private readonly ILookup<PointKey, EvaluationRecord> _storedByPoint = history.Evaluations.ToLookup(told => PointKey.Of(told.Point));
    private readonly Dictionary<long, EvaluationRecord> _knownByNumber =
        Enumerable.Reverse(history.Evaluations).DistinctBy(told => told.Number).ToDictionary(told => told.Number);

    private readonly Dictionary<PointKey, List<Result>> _newExperiments = [];
    private readonly List<SubmittedTrial> _trials = [];
    private readonly HashSet<long> _matched = [];
    private long _lastNumber = history.LargestNumber;
    private int _misfits;
    private string? _firstMisfit;
    private int _stoppedRows;
    private int _doubtfulRows;
    private int _repeatedRows;

    /// <summary>How many results are new.</summary>
    public int Count => _trials.Count;

    public int RowsWithoutResult { get; private set; }

    private SheetPoints Points => field ??= new(problem.Space, _numbers);

    private SheetResults Results => field ??= new(columns, _numbers);

    /// <summary>Reads every row, and refuses the first bad one.</summary>
    public void Check()
    {
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Results.ReadValues(row) is not { } values)
            {
                RowsWithoutResult++;
            }
            else if (values is [double.NaN] && SheetRow.Comparer.Equals($"{row["StoppedEarly"]}", bool.TrueString))
            {
                _stoppedRows++;
            }
            else if (row[SheetColumns.Number] is null)
            {
                AddOwn(row, values);
            }
            else
            {
                AddNumbered(row, ReadNumber(row), values);
            }
        }
    }

    public void Report(Action<string> warn, Action<string> inform)
    {
        _repairs.Report(warn);
        var outside = _trials.FindAll(trial => !trial.Record.IsAllowedIn(problem.Space));
        if (outside.Count > 0)
        {
            var numbers = string.Join(", ", outside.Take(MostListed).Select(trial => trial.Number));
            var more = outside.Count > MostListed ? ", ..." : "";
            warn($"Outside the problem's ranges, steps or preconditions ({Phrase.Count(outside.Count, "result")}): " +
                $"{SheetColumns.Number} {numbers}{more}. " +
                "Such a result is kept and guides the search, but never becomes the answer.");
        }

        if (_misfits > 0)
        {
            warn($"Left out, since they no longer fit the problem: {Phrase.Count(_misfits, "result")}. {_firstMisfit}");
        }

        if (_stoppedRows > 0)
        {
            warn($"Left out, since they were stopped early and so have no result: {Phrase.Count(_stoppedRows, "trial")}.");
        }

        if (_doubtfulRows > 0)
        {
            warn($"Passed over, as repeating a known point and result: {Phrase.Count(_doubtfulRows, "row")}. " + (problem.Noisy
                ? "If they are new measurements, add a column that tells them apart, such as the day, here and in later sheets."
                : "If they are new measurements, give New-GaProblem -Noisy."));
        }

        if (!problem.Noisy && FindDisagreement() is { } point)
        {
            warn($"The results at {problem.Space.Describe(point)} differ, and the luckiest of them counts. If results vary from try to " +
                "try, give New-GaProblem -Noisy and submit them to a new journal: the answer then rests on them all.");
        }

        if (rows.Count > 0 && RowsWithoutResult == rows.Count)
        {
            warn($"No row has a result under {columns.Goals[0]}, so nothing was stored. Was the sheet saved?");
        }

        inform(Invariant.Text($"New results: {Count}. Known already: {_repeatedRows}. Rows without a result: {RowsWithoutResult}."));
    }

    public void Store(JournalLock turn) => history.Store(turn, new TrialRequest(problem).ToRun(history),
        writer => _trials.ForEach(submitted => writer.Append(submitted.Number, submitted.Trial, submitted.Source)));

    /// <summary>The new results as Import-GaJournal writes them.</summary>
    public List<PSObject> ToRows()
    {
        var records = _trials.ConvertAll(trial => trial.Record);
        return [.. JournalRow.ListWith(JournalHeader.Of(problem), records, JournalRow.MeasuredNames(records))];
    }

    public void Dispose() => _checks.Dispose();

    /// <summary>A point of the new results that has had different values.</summary>
    private double[]? FindDisagreement() => _trials.Select(submitted => submitted.Record)
        .Where(record => !record.Result.Failed)
        .GroupBy(record => PointKey.Of(record.Point))
        .FirstOrDefault(added => added.Concat(_storedByPoint[added.Key])
            .Any(other => !other.Result.Failed && !other.Result.Values.SequenceEqual(added.First().Result.Values)))
        ?.First().Point;

    private long ReadNumber(SheetRow row)
    {
        var number = _numbers.Read(row, SheetColumns.Number, isLikely: double.IsInteger) ?? 0;
        return number is >= 1 and < long.MaxValue && double.IsInteger(number)
            ? (long)number
            : throw row.RefuseCell("UnknownTrial", SheetColumns.Number, "a trial's number, or empty for an experiment of your own");
    }

    private Trial ReadTrial(SheetRow row, double[] values, double[]? requested)
    {
        _repairs.Mend(row, requested);
        var point = Points.Read(row, requested);
        var trial = ReadTrialAt(row, values, point);
        if (requested is null || SheetRepairs.Unround(point, requested) is not { } exact || Faults(trial) == 0)
        {
            return trial;
        }

        // Rounding may be all that keeps a mixture from adding up.
        var unrounded = ReadTrialAt(row, values, exact);
        if (Faults(unrounded) >= Faults(trial))
        {
            return trial;
        }

        _repairs.NoteUnrounded(row);
        return unrounded;

        int Faults(Trial judged) => (_checks.BreaksPrecondition(judged.Point) ? 1 : 0) + (judged.Feasible || judged.Failed ? 0 : 1);
    }

    private Trial ReadTrialAt(SheetRow row, double[] values, double[] point)
    {
        var trial = Trial.At(point);
        trial.SetValues(values);
        Results.ReadDetails(row, trial);
        _checks.Judge(row, trial);
        return trial;
    }

    private void AddNumbered(SheetRow row, long number, double[] values)
    {
        EvaluationRecord? known = _knownByNumber.TryGetValue(number, out var earlier) ? earlier : null;
        var requested = history.FindRequest(number)?.Point;
        var trial = ReadTrial(row, values, known?.Point ?? requested ?? throw row.Refuse("UnknownTrial",
            $"has {SheetColumns.Number} = {number}, but this journal has no such trial. Check -Journal. " +
            $"For an experiment of your own, or a result from another journal, leave {SheetColumns.Number} empty"));
        if (known is { } stored)
        {
            _repeats.Require(row, trial.ToScoredPoint(), stored);
            _repairs.Forget(row);
            _matched.Add(number);
            _repeatedRows++;
            return;
        }

        var submitted = new SubmittedTrial(number, trial, trial.Point.SequenceEqual(requested) ? PointSource.Search : SourceOf(trial));
        _trials.Add(submitted);
        _knownByNumber[number] = submitted.Record;
    }

    /// <summary>A row of another journal may hold a choice that is gone. In a row that a person typed, that would be a slip.</summary>
    private void AddOwn(SheetRow row, double[] values)
    {
        try
        {
            AddExperiment(ReadTrial(row, values, requested: null));
        }
        catch (FaultException fault) when (fault.Id == "PointOutOfRange" && row.Has(SheetColumns.Seconds))
        {
            _firstMisfit ??= fault.Message.Replace(" Nothing was stored.", "", StringComparison.Ordinal);
            _misfits++;
        }
    }

    private void AddExperiment(Trial trial)
    {
        var key = PointKey.Of(trial.Point);
        var result = trial.ToResult();
        _newExperiments.TryAdd(key, []);

        // Under noise each stored result answers for one row, so a further equal row, or one of another day, is a new measurement.
        var stored = _storedByPoint[key].Where(other => _repeats.IsExact(result, other.Result)).ToList();
        var isKnown = problem.Noisy
            ? stored.Exists(other => !RepeatCheck.DifferInNotes(result, other.Result) && _matched.Add(other.Number))
            : stored.Count > 0 || _newExperiments[key].Exists(other => _repeats.IsExact(result, other));
        if (isKnown)
        {
            _repeatedRows++;
            _doubtfulRows += problem.Noisy || stored.TrueForAll(other => RepeatCheck.DifferInNotes(result, other.Result)) ? 1 : 0;
            return;
        }

        _lastNumber++;
        _trials.Add(new SubmittedTrial(_lastNumber, trial, SourceOf(trial)));
        _newExperiments[key].Add(result);
    }

    private PointSource SourceOf(Trial trial) =>
        _checks.BreaksPrecondition(trial.Point) ? PointSource.UserAgainstPrecondition : PointSource.User;
}
