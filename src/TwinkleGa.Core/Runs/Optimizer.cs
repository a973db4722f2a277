using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>
/// A run that waits to be driven: it hands out numbered trials, and is told their results in any order. It alone counts
/// evaluations, fills the archive and applies the stop rules. It never calls the objective, reads a clock or touches a file.
/// </summary>
internal sealed class Optimizer : IDisposable
{
    private readonly ResultCache _cache;
    private readonly TrialWindow _window;
    private readonly PreconditionCheck? _preconditions;
    private readonly AnswerDoubts _doubts;
    private readonly StopCheck _stopCheck;
    private Answer _answer;
    private long _stoppedEarly;
    private long _lastNumber;
    private Proposal? _batch;
    private int _toldRows;

    /// <param name="cancellation">Stops a check of the preconditions, which is the one thing that the optimizer calls.</param>
    public Optimizer(RunRequest request, CancellationToken cancellation = default)
    {
        var problem = request.Problem;
        var algorithm = request.Variant.Algorithm;
        Request = request;
        Rules = request.ResolveRules();
        _answer = new Answer(problem, algorithm.IsPublished);
        Failures = new FailureCount(problem);
        _doubts = new AnswerDoubts(problem);
        _preconditions = PreconditionCheck.For(problem, cancellation, repairsDiscreteGenes: !algorithm.IsPublished);

        // A fit is scored again for its residuals, and each such call has to count.
        _cache = new ResultCache(problem, keepsRealPoints: !algorithm.IsPublished && problem.Objective.Fit is null);
        _window = new TrialWindow(problem, _cache, _preconditions);

        var points = _preconditions is null ? request.Guesses : AllowedStart.Guesses(request, _preconditions, cancellation);
        points = !algorithm.IsPublished && problem.Space.Baseline?.Point is { } baseline
            ? [baseline, .. points.Where(point => !point.SequenceEqual(baseline))]
            : points;
        points = request.PilotGuess is { } pilot ? [pilot, .. points] : points;
        double[][] guesses = [.. points.Select(point => problem.Space.Encode(point))];
        Setup = new SearchSetup(problem, request.Budget, new RandomSource(request.Seed), guesses, Archive, _cache)
        {
            EarlyStopping = problem.EarlyStopping && !algorithm.IsPublished ? new(problem) : null,
            Preconditions = _preconditions,
            RefineOnly = request.RefineOnly,
        };
        Search = algorithm.CreateSearch(request.Variant, Setup);
        _stopCheck = new StopCheck(Rules, Search, Setup);
    }

    /// <summary>Raised for each result that counts as an evaluation.</summary>
    public event Action<Trial>? Counted;

    public RunRequest Request { get; }

    public SearchSetup Setup { get; }

    public ISearch Search { get; }

    /// <summary>The request's rules, with the algorithm's default limit.</summary>
    public StopRules Rules { get; }

    public Archive Archive => _answer.Archive;

    public FailureCount Failures { get; }

    public long Generation { get; private set; }

    public long Evaluations { get; private set; }

    /// <summary>Counts the finished trials that wait for earlier ones too, which matters when evaluations are slow.</summary>
    public long EvaluationsFinished => Evaluations + _window.CountEvaluated();

    /// <summary>True when the next <see cref="Ask"/> starts a generation.</summary>
    public bool IsBetweenGenerations { get; private set; } = true;

    public StopReason? StopReason { get; private set; }

    /// <summary>How many trials are under way beside the batch. The budget keeps room for them.</summary>
    public int Reserved { get; set; }

    public bool IsBatchOpen => _window.IsLoaded;

    /// <summary>True when the run may go on, and its budget allows one more trial.</summary>
    public bool HasRoom => StopReason is null && !(Room <= 0);

    /// <summary>What the budget leaves beside the trials that are under way; null without a limit.</summary>
    private long? Room => Rules.MaxEvaluations - Evaluations - _window.Unknown.Length - Reserved;

    /// <summary>
    /// New trials, never more than the budget has room for. There are none while the search waits for open trials, or when
    /// all that it proposed was known. The span lasts until the next call, and each trial until it is told.
    /// </summary>
    public ReadOnlySpan<Trial> Ask(int most = int.MaxValue)
    {
        if (HasRoom && !IsBatchOpen)
        {
            LoadWindow();
            CommitIfComplete();
        }

        return _window.HandOut(most, ref _lastNumber);
    }

    /// <summary>Gives trials that are about to start what may stop them early. It follows from the results counted so far.</summary>
    public void Equip(ReadOnlySpan<Trial> trials) => Setup.EarlyStopping?.Equip(trials, Archive);

    /// <summary>Whether the open batch has to evaluate this point.</summary>
    public bool BatchHolds(PointKey key) => _window.Holds(key);

    /// <inheritdoc cref="TrialWindow.TryMove"/>
    public bool TryMove(Trial trial, double[] point) => _window.TryMove(trial, point);

    /// <summary>Takes back trials that have been completed. Any that is still pending stays open.</summary>
    public void Tell(ReadOnlySpan<Trial> trials)
    {
        _window.Receive(trials);
        CommitIfComplete();
    }

    /// <summary>Takes results that it never asked for. They reach the search, and the allowed ones count as evaluations.</summary>
    public void Observe(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in results.Select(Judge))
        {
            Observe(trial);
        }

        StopReason ??= FirstRuleMet(generationEnded: false);
    }

    /// <summary>Takes the result of a trial beside the batch, which belongs to a generation like any other.</summary>
    public void Observe(Trial trial, bool endsGeneration)
    {
        BeginGeneration();
        Observe(trial);
        IsBetweenGenerations = endsGeneration;
        StopReason ??= FirstRuleMet(endsGeneration);
    }

    /// <summary>Takes results of another run. They do not count, but one may become the answer.</summary>
    public void Inherit(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in results.Select(Judge).Where(trial => trial is { Failed: false, State: TrialState.Evaluated }))
        {
            _answer.Offer(trial);
        }
    }

    /// <summary>Lets the search learn from the results of another run. They do not count.</summary>
    public void Teach(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in results.Select(Judge))
        {
            trial.State = trial.State == TrialState.Evaluated ? TrialState.Repeated : trial.State;
            Observe(trial);
        }
    }

    /// <summary>Whether the ranges and the preconditions allow a point.</summary>
    public bool Allows(double[] point) => Request.Problem.Space.Allows(point) && _preconditions?.FindBroken(point) is null;

    /// <summary>Once the run has ended: takes the answer of a whole history in place of its own.</summary>
    public void Conclude(IEnumerable<(long Number, ScoredPoint Result)> history)
    {
        // The earlier rows' reference stays, so that their hypervolumes compare with the last.
        var problem = Request.Problem with { HypervolumeReference = Archive.Snapshot(withMembers: false)?.Reference };
        var whole = Answer.Of(problem, history, Request.Variant.Algorithm.IsPublished);
        _answer = whole.Archive.IsEmpty ? _answer : whole;
    }

    /// <inheritdoc cref="ISearch.Warnings"/>
    public IEnumerable<string> Warnings() =>
        Search.Warnings().Concat(!Request.Problem.HasSeveralGoals && Archive.Best is { } best ? _doubts.List(best.ToScoredPoint()) : []);

    /// <summary>Forgets the trials last handed out, none of which has been told. Their points may be asked for again.</summary>
    public void Withdraw() => _window.Unload();

    /// <summary>Gives up the open trials, and takes in those that waited for them. Nothing can be asked afterwards.</summary>
    /// <param name="reason">Null when the run was interrupted.</param>
    public void Stop(StopReason? reason)
    {
        if (_window.IsLoaded)
        {
            Commit();
        }

        StopReason ??= reason is null ? null : FirstRuleMet(generationEnded: false) ?? reason;
    }

    public GenerationReport Report(double elapsedSeconds, bool includePopulation = false)
    {
        var space = Request.Problem.Space;
        var population = Search.Population;
        return new GenerationReport(Request, Generation, Evaluations, Failures.Count, elapsedSeconds, StopReason)
        {
            Best = Archive.Best?.ToScoredPoint(),
            StandardError = Archive.StandardError,
            BaselineValue = _answer.BaselineValue,
            Front = Archive.Snapshot(withMembers: StopReason is not null),
            StoppedEarly = _stoppedEarly,
            MeanValue = PopulationStatistics.MeanValue(population),
            Diversity = PopulationStatistics.Diversity(population, space),
            Population = includePopulation ? Individual.ListScored(population, space) : null,
        };
    }

    public void Dispose()
    {
        (Search as IDisposable)?.Dispose();
        _preconditions?.Dispose();
    }

    private void Observe(Trial trial)
    {
        if (trial.State == TrialState.Evaluated)
        {
            _cache.Add(PointKey.Of(trial.Point), trial);
            Count(trial);
        }

        // The paper's variants stay as published, so they see only what counts.
        if (trial.State == TrialState.Evaluated || !Request.Variant.Algorithm.IsPublished)
        {
            Search.Observe(Request.Problem.Space.Encode(trial.Point), trial.ForSearch());
        }
    }

    private void BeginGeneration()
    {
        // Trials that were under way when the run stopped belong to its last generation.
        Generation += IsBetweenGenerations && StopReason is null ? 1 : 0;
        IsBetweenGenerations = false;
    }

    private void LoadWindow()
    {
        BeginGeneration();
        _batch ??= Search.Ask();
        Failures.ThrowIfHopeless(Archive.IsEmpty);
        var allowed = Archive.IsEmpty ? Failures.AllowedBeforeASuccess : TrialWindow.Capacity;
        allowed = Math.Min(allowed, Room ?? allowed);
        _window.Load(_batch.Value, _toldRows, (int)Math.Min(allowed, _batch.Value.Rows.Length - _toldRows));
    }

    private void CommitIfComplete()
    {
        if (!_window.IsComplete)
        {
            return;
        }

        Commit();
        if (_toldRows == _batch!.Value.Rows.Length)
        {
            _batch = null;
            _toldRows = 0;
            IsBetweenGenerations = Search.EndBatch();
            StopReason ??= FirstRuleMet(IsBetweenGenerations);
        }
        else if (Evaluations >= Rules.MaxEvaluations)
        {
            StopReason ??= FirstRuleMet(generationEnded: false);
        }
    }

    /// <summary>Takes the results in the order proposed, so that the order of finishing changes nothing.</summary>
    [MethodImpl(Jit.Hot)]
    private void Commit()
    {
        var trials = _window.Settle();
        var rows = _batch!.Value.Rows.Span[_toldRows..];
        for (var index = 0; index < trials.Length; index++)
        {
            var trial = trials[index];
            if (trial.State == TrialState.Evaluated)
            {
                Count(trial);
            }

            if (trial.State != TrialState.Pending)
            {
                Search.Tell(rows[index], trial.ForSearch());
            }
        }

        _toldRows += trials.Length;
    }

    [MethodImpl(Jit.Inlined)]
    private void Count(Trial trial)
    {
        Evaluations++;
        _stopCheck.LastEvaluatingGeneration = Generation;
        Counted?.Invoke(trial);
        if (trial.Curve?.Forecast is not null)
        {
            _stoppedEarly++;
            return;
        }

        if (trial.Failed)
        {
            Failures.Add(trial, Evaluations);
            return;
        }

        Setup.EarlyStopping?.Learn(trial);
        _doubts.Note(trial);
        if (_answer.Offer(trial))
        {
            _stopCheck.LastImprovingGeneration = Generation;
        }
    }

    private Trial Judge(ScoredPoint result)
    {
        var trial = Request.Problem.Judge(result);
        trial.State = Allows(result.Point) ? TrialState.Evaluated : TrialState.Disallowed;
        return trial;
    }

    private StopReason? FirstRuleMet(bool generationEnded) => _stopCheck.FirstRuleMet(Evaluations, generationEnded ? Generation : null);
}
