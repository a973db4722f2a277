using System.Collections.Concurrent;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Workers;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>One run of a case, by one of the drivers.</summary>
internal sealed class CaseRun
{
    private const int SheetSize = 6;

    private readonly ConcurrentQueue<double[]> _calls = [];
    private readonly List<GenerationReport> _rows = [];
    private readonly Case _case;
    private readonly MemoryJournal _journal;
    private readonly List<ScoredPoint> _history;
    private readonly RunRequest _request;
    private readonly int _mostCalls;
    private Action _interrupt = () => { };

    /// <param name="mostCalls">After so many calls, the run is interrupted as by Ctrl+C.</param>
    public CaseRun(Case it, MemoryJournal? journal = null, RunRequest? request = null, int? mostCalls = null)
    {
        _case = it;
        _journal = journal ?? new MemoryJournal(it);
        _history = _journal.Evaluations.ConvertAll(line => line.Scored);
        _mostCalls = mostCalls ?? it.MostCalls;
        request ??= it.Request;
        _request = request with { Problem = it.Problem with { Objective = new CaseObjective(it, Note) } };
    }

    private ProblemDefinition Problem => _request.Problem;

    private bool NothingSucceeded => _journal.Evaluations.Skip(_history.Count).All(line => line.Scored.Result.Failed);

    public Outcome InBatches() => InBatches(cancellation => new SerialEvaluator(Problem, cancellation));

    public Outcome InShuffledBatches() => InBatches(_ => Workers(1));

    public Outcome OnThreads() => InBatches(cancellation => new PooledEvaluator(
        new WorkerPool(2, Enumerable.Repeat<Action<WorkerPool>>(pool => pool.Serve(Problem, work => work()), 2), cancellation)));

    public Outcome Asynchronously(int capacity)
    {
        using var workers = Workers(capacity);
        return Finish(cancellation => new AsynchronousDriver(_request, workers, cancellation, journal: _journal));
    }

    /// <summary>Each sheet comes from a new driver, and comes back shuffled. One of its trials comes back a sheet late.</summary>
    /// <param name="asRun">The settings at which a requested point is really run.</param>
    public Outcome ByHand(Func<double[], double[]> asRun)
    {
        using var evaluator = new SerialEvaluator(Problem, CancellationToken.None);
        var random = Case.RandomFor(_request.Seed, "sheets");
        var lines = _journal.Evaluations.ConvertAll<Action<ManualDriver>>(line => driver => driver.Told(line.Number, line.Scored));
        var open = new List<Trial>();
        var requests = new List<double[]>();
        bool? isShort = null;
        var number = _history.Count;
        var total = Math.Min(_request.Rules.MaxEvaluations ?? long.MaxValue, number + _mostCalls);
        do
        {
            using var driver = Resume();
            var late = open.Count;
            while (open.Count < SheetSize && number < total && driver.Next() is { } point)
            {
                var trial = Trial.At(asRun(point));
                trial.Number = ++number;
                open.Add(trial);
                requests.Add(point);
                lines.Add(next => next.Requested(trial.Number, point));
            }

            isShort ??= open.Count < SheetSize && number < total;
            foreach (var trial in open.Take(Math.Max(late, open.Count - 1)).OrderBy(_ => random.Next()).ToList())
            {
                evaluator.Score(trial);
                open.Remove(trial);
                _journal.Append(trial.Number, trial);
                lines.Add(next => next.Told(trial.Number, trial.ToScoredPoint()));
            }
        }
        while (open.Count > 0);

        var outcome = new Outcome(_rows, requests, _history, [.. _journal.Evaluations]) { FirstSheetIsShort = isShort ?? false };
        _rows.Add(outcome.Summarize(_case));
        return outcome;

        ManualDriver Resume()
        {
            var driver = new ManualDriver(_request, CancellationToken.None);
            lines.ForEach(line => line(driver));
            return driver;
        }
    }

    private SimulatedWorkers Workers(int capacity) => new(Problem, capacity, Case.RandomFor(_request.Seed, "workers"));

    /// <summary>A trial's number is the same on any number of workers and after a resume, and so is its noise.</summary>
    private double Note(Trial trial)
    {
        _calls.Enqueue(trial.Point.ToArray());
        if (_calls.Count >= _mostCalls)
        {
            _interrupt();
        }

        return _request.Seed * 1e6 + trial.Number;
    }

    private Outcome InBatches(Func<CancellationToken, IEvaluator> createEvaluator)
    {
        using var evaluator = createEvaluator(CancellationToken.None);
        return Finish(cancellation => new BatchDriver(_request, evaluator, cancellation, journal: _journal));
    }

    private Outcome Finish(Func<CancellationToken, Driver> createDriver)
    {
        using var interruption = new CancellationTokenSource();
        _interrupt = interruption.Cancel;
        using var driver = createDriver(interruption.Token);
        try
        {
            while (driver.StopReason is null)
            {
                driver.Advance();
                _rows.Add(driver.Report());
            }
        }
        catch (Exception error) when (error is OperationCanceledException || (error is FaultException && NothingSucceeded))
        {
            driver.Interrupt();
            _rows.Add(driver.Report());
        }

        _interrupt = () => { };
        return new Outcome(_rows, [.. _calls], _history, [.. _journal.Evaluations]);
    }
}
