using TwinkleGa.Journals;
using TwinkleGa.Packing;

namespace TwinkleGa.ByHand;

/// <summary>A result that is new to the journal.</summary>
internal sealed record SubmittedTrial(long Number, Trial Trial, PointSource Source)
{
    public EvaluationRecord ToRecord() => new(Number, Trial.Point.ToArray(), Trial.ToResult(), Trial.Seconds) { Source = Source };
}

/// <summary>Checks a sheet's rows against a journal, and collects the results that are new. It stores nothing.</summary>
internal sealed class Submission : IDisposable
{
    private readonly ProblemDefinition _problem;
    private readonly JournalHistory _history;
    private readonly SheetNumbers _numbers;
    private readonly SheetPoints _points;
    private readonly SheetResults _results;
    private readonly SubmittedChecks _checks;
    private readonly RepeatCheck _repeats;
    private readonly ILookup<PointKey, EvaluationRecord> _storedByPoint;
    private readonly Dictionary<long, EvaluationRecord> _newByNumber = [];
    private readonly Dictionary<PointKey, List<Result>> _newExperiments = [];
    private readonly List<SubmittedTrial> _trials = [];
    private long _lastNumber;

    public Submission(ProblemDefinition problem, JournalHistory history, IReadOnlyList<SheetRow> rows, CancellationToken cancellation)
    {
        _problem = problem;
        _history = history;
        var columns = new SheetColumns(problem);
        _numbers = new SheetNumbers(rows, columns);
        _points = new SheetPoints(problem.Space, _numbers);
        _results = new SheetResults(columns, _numbers);
        _checks = new SubmittedChecks(problem, cancellation);
        _repeats = new RepeatCheck(columns);
        _storedByPoint = history.Evaluations.ToLookup(evaluation => PointKey.Of(evaluation.Point));
        _lastNumber = history.LargestNumber;
    }

    public IReadOnlyList<SubmittedTrial> Trials => _trials;

    /// <summary>How many rows repeat what is known.</summary>
    public int Repeats { get; private set; }

    public int RowsWithoutResult { get; private set; }

    public void Add(SheetRow row)
    {
        if (_results.ReadValues(row) is not { } values)
        {
            RowsWithoutResult++;
        }
        else if (row[SheetColumns.Number] is null)
        {
            AddExperiment(ReadTrial(row, values, requested: null));
        }
        else
        {
            AddNumbered(row, ReadNumber(row), values);
        }
    }

    public void Dispose() => _checks.Dispose();

    private long ReadNumber(SheetRow row)
    {
        var number = _numbers.Read(row, SheetColumns.Number, isLikely: double.IsInteger) ?? 0;
        return number is >= 1 and < long.MaxValue && double.IsInteger(number)
            ? (long)number
            : throw row.RefuseCell("UnknownTrial", SheetColumns.Number, "a trial's number, or empty for an experiment of your own");
    }

    private Trial ReadTrial(SheetRow row, double[] values, double[]? requested)
    {
        var trial = Trial.At(_points.Read(row, requested));
        trial.SetValues(values);
        _results.ReadDetails(row, trial);
        _checks.Judge(row, trial);
        return trial;
    }

    private void AddNumbered(SheetRow row, long number, double[] values)
    {
        var known = _newByNumber.TryGetValue(number, out var earlier) ? earlier : _history.FindResult(number);
        var requested = _history.FindRequest(number)?.Point;
        var trial = ReadTrial(row, values, known?.Point ?? requested ?? throw row.Refuse("UnknownTrial",
            $"has {SheetColumns.Number} = {number}, but this journal has no such trial. Check -Journal. " +
            $"For an experiment of your own, or a result from another journal, leave {SheetColumns.Number} empty"));
        if (known is { } stored)
        {
            _repeats.Require(row, trial.ToScoredPoint(), stored);
            Repeats++;
            return;
        }

        var submitted = new SubmittedTrial(number, trial, trial.Point.SequenceEqual(requested) ? PointSource.Search : SourceOf(trial));
        _trials.Add(submitted);
        _newByNumber[number] = submitted.ToRecord();
    }

    private void AddExperiment(Trial trial)
    {
        var key = PointKey.Of(trial.Point);
        var result = trial.ToResult();
        _newExperiments.TryAdd(key, []);

        // Under noise, two equal rows of one sheet are two measurements.
        var known = _storedByPoint[key].Select(stored => stored.Result).Concat(_problem.Noisy ? [] : _newExperiments[key]);
        if (known.Any(other => _repeats.IsExact(result, other)))
        {
            Repeats++;
            return;
        }

        _lastNumber++;
        _trials.Add(new SubmittedTrial(_lastNumber, trial, SourceOf(trial)));
        _newExperiments[key].Add(result);
    }

    private PointSource SourceOf(Trial trial) =>
        _checks.BreaksPrecondition(trial.Point) ? PointSource.UserAgainstPrecondition : PointSource.User;
}
