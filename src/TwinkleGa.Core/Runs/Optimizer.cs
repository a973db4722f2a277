using System.Runtime.CompilerServices;
using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>
/// A run that waits to be driven: it hands out numbered trials, and is told their results in any order. It alone counts
/// evaluations, fills the archive and applies the stop rules. It never calls the objective, reads a clock or touches a file.
/// </summary>
internal sealed class Optimizer : IDisposable
{
    /// <summary>How many results a row describes where there are no batches.</summary>
    private const int SingleTrialsInAGeneration = 4;

    private readonly ISearch _search;
    private readonly ResultCache _cache;
    private readonly TrialWindow _window;
    private readonly PreconditionCheck? _preconditions;
    private readonly SingleTrials? _singles;
    private readonly AnswerDoubts _doubts;
    private readonly StopCheck _stopCheck;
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
        Archive = Answer.CreateArchive(problem, algorithm.IsPublished);
        Failures = new FailureCount(problem);
        _doubts = new AnswerDoubts(problem);
        _preconditions = PreconditionCheck.For(problem, cancellation);

        // A fit is scored again for its residuals, and each such call has to count.
        _cache = new ResultCache(problem, keepsRealPoints: !algorithm.IsPublished && problem.Objective.Fit is null);
        _window = new TrialWindow(problem, _cache, _preconditions);

        var points = _preconditions is null ? request.Guesses : AllowedStart.Guesses(request, _preconditions, cancellation);
        points = request.PilotGuess is { } pilot ? [pilot, .. points] : points;
        double[][] guesses = [.. points.Select(point => problem.Space.Encode(point))];
        var setup = new SearchSetup(problem, request.Budget, new RandomSource(request.Seed), guesses, Archive, _cache)
        {
            Preconditions = _preconditions,
            RefineOnly = request.RefineOnly,
        };
        _search = algorithm.CreateSearch(request.Variant, setup);
        _stopCheck = new StopCheck(Rules, _search, setup);
        _singles = request.IsAsynchronous ? new SingleTrials(_search, setup, _window, request.Seed) : null;
    }

    public RunRequest Request { get; }

    /// <summary>The request's rules, with the algorithm's default limit.</summary>
    public StopRules Rules { get; }

    public Archive Archive { get; private set; }

    public FailureCount Failures { get; }

    public long Generation { get; private set; }

    public long Evaluations { get; private set; }

    /// <summary>Counts the finished trials that wait for earlier ones too, which matters when evaluations are slow.</summary>
    public long EvaluationsFinished => Evaluations + _window.CountEvaluated();

    /// <summary>True when the next <see cref="Ask"/> starts a generation.</summary>
    public bool IsBetweenGenerations { get; private set; } = true;

    public StopReason? StopReason { get; private set; }

    /// <summary>True when the run is asynchronous and its search proposes each point from the results alone.</summary>
    public bool NeedsNoBatches => _singles is not null && _search is IAsynchronousSearch;

    /// <summary>True when no batch is open and the run may go on, so that <see cref="Ask"/> turns to the search.</summary>
    public bool CanLoadABatch => !_window.IsLoaded && StopReason is null && !(Room <= 0);

    /// <summary>What the budget leaves beside the trials that are under way; null without a limit.</summary>
    private long? Room => Rules.MaxEvaluations - Evaluations - _window.Unknown.Length - (_singles?.Count ?? 0);

    /// <summary>
    /// New trials, never more than the budget has room for. There are none while the search waits for open trials, or when
    /// all that it proposed was known. The span lasts until the next call, and each trial until it is told.
    /// </summary>
    public ReadOnlySpan<Trial> Ask(int most = int.MaxValue)
    {
        if (CanLoadABatch)
        {
            LoadWindow();
            CommitIfComplete();
        }

        return _window.HandOut(most, ref _lastNumber);
    }

    /// <summary>
    /// In an asynchronous run: one more trial, whatever is open. Null when the budget has no room, no new point can be found,
    /// or the search proposed only known ones; in that last case a generation may have ended, and the next call goes on.
    /// </summary>
    public Trial? AskOne()
    {
        if (!NeedsNoBatches && Ask(1) is [var ofTheBatch])
        {
            return ofTheBatch;
        }

        if (StopReason is not null || Room <= 0 || !(NeedsNoBatches || _window.IsLoaded))
        {
            return null;
        }

        Failures.ThrowIfHopeless(Archive.IsEmpty);
        var trial = _singles!.Create();
        if (trial is not null)
        {
            trial.Number = ++_lastNumber;
        }
        else if (_singles.Count == 0 && !_window.IsLoaded)
        {
            StopReason = Runs.StopReason.Stall;
        }

        return trial;
    }

    /// <summary>In an asynchronous run: takes over a trial that another process handed out, and that is still open.</summary>
    public Trial Adopt(double[] point) => _singles!.Open(point, Request.Problem.Space.Encode(point));

    /// <summary>Takes back trials that have been completed. Any that is still pending stays open.</summary>
    public void Tell(ReadOnlySpan<Trial> trials)
    {
        foreach (var trial in _singles is null ? [] : trials)
        {
            if (trial.State != TrialState.Pending && _singles!.Close(trial) && trial.State == TrialState.Evaluated)
            {
                TellSingle(trial);
            }
        }

        _window.Receive(trials);
        CommitIfComplete();
    }

    /// <summary>Takes results that it never asked for. They count as evaluations, and reach the search.</summary>
    public void Observe(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in Judge(results))
        {
            Observe(trial);
        }

        StopReason ??= FirstRuleMet(generationEnded: false);
    }

    /// <summary>Takes results of another run. They do not count, but one may become the answer.</summary>
    public void Inherit(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in Judge(results).Where(trial => !trial.Failed))
        {
            Archive.Offer(trial);
        }
    }

    /// <summary>Lets the search learn from the results of another run. They do not count.</summary>
    public void Teach(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in Request.Variant.Algorithm.IsPublished ? [] : Judge(results))
        {
            trial.State = TrialState.Repeated;
            _search.Observe(Request.Problem.Space.Encode(trial.Point), trial);
        }
    }

    /// <summary>Whether the ranges and the preconditions allow a point.</summary>
    public bool Allows(double[] point) => Request.Problem.Space.Allows(point) && _preconditions?.FindBroken(point) is null;

    /// <summary>Once the run has ended: takes the answer of a whole history in place of its own.</summary>
    public void Conclude(IEnumerable<(long Number, ScoredPoint Result)> history)
    {
        // The earlier rows' reference stays, so that their hypervolumes compare with the last.
        var problem = Request.Problem with { HypervolumeReference = Archive.Snapshot(withMembers: false)?.Reference };
        Archive = Answer.Of(problem, history, Request.Variant.Algorithm.IsPublished) is { IsEmpty: false } answer ? answer : Archive;
    }

    /// <inheritdoc cref="ISearch.Warnings"/>
    public IEnumerable<string> Warnings() =>
        _search.Warnings().Concat(!Request.Problem.HasSeveralGoals && Archive.Best is { } best ? _doubts.List(best.ToScoredPoint()) : []);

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
        var population = _search.Population;
        return new GenerationReport(Request, Generation, Evaluations, Failures.Count, elapsedSeconds, StopReason)
        {
            Best = Archive.Best?.ToScoredPoint(),
            StandardError = Archive.StandardError,
            Front = Archive.Snapshot(withMembers: StopReason is not null),
            MeanValue = PopulationStatistics.MeanValue(population),
            Diversity = PopulationStatistics.Diversity(population, space),
            Population = includePopulation ? Individual.ListScored(population, space) : null,
        };
    }

    public void Dispose()
    {
        (_search as IDisposable)?.Dispose();
        _preconditions?.Dispose();
    }

    private void Observe(Trial trial)
    {
        _cache.Add(PointKey.Of(trial.Point), trial);
        Count(trial);
        _search.Observe(Request.Problem.Space.Encode(trial.Point), trial);
    }

    private void TellSingle(Trial trial)
    {
        BeginGeneration();
        Observe(trial);
        IsBetweenGenerations = NeedsNoBatches && Evaluations % SingleTrialsInAGeneration == 0;
        StopReason ??= FirstRuleMet(IsBetweenGenerations);
    }

    private void BeginGeneration()
    {
        Generation += IsBetweenGenerations ? 1 : 0;
        IsBetweenGenerations = false;
    }

    private void LoadWindow()
    {
        BeginGeneration();
        _batch ??= _search.Ask();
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
            IsBetweenGenerations = _search.EndBatch();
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
                _search.Tell(rows[index], trial);
            }
        }

        _toldRows += trials.Length;
    }

    [MethodImpl(Jit.Inlined)]
    private void Count(Trial trial)
    {
        Evaluations++;
        _stopCheck.LastEvaluatingGeneration = Generation;
        _singles?.Learn(trial);
        if (trial.Failed)
        {
            Failures.Add(trial);
            return;
        }

        _doubts.Note(trial);
        if (Archive.Offer(trial))
        {
            _stopCheck.LastImprovingGeneration = Generation;
        }
    }

    /// <summary>A point that the ranges or preconditions forbid is passed over, since it must never become the answer.</summary>
    private IEnumerable<Trial> Judge(IEnumerable<ScoredPoint> results) => results
        .Where(result => Allows(result.Point))
        .Select(Request.Problem.Judge);

    private StopReason? FirstRuleMet(bool generationEnded) => _stopCheck.FirstRuleMet(Evaluations, generationEnded ? Generation : null);
}
