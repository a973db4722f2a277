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
    /// <summary>A search that proposes only known points for so many generations has stopped finding new ones.</summary>
    private const int GenerationsWithoutNewPoints = 100;

    private readonly ISearch _search;
    private readonly ResultCache _cache;
    private readonly TrialWindow _window;
    private Proposal? _batch;
    private int _toldRows;
    private long _lastImprovingGeneration;
    private long _lastEvaluatingGeneration;

    public Optimizer(RunRequest request)
    {
        var problem = request.Problem;
        Request = request;
        Rules = request.ResolveRules();
        Archive = Archive.For(problem);
        Failures = new FailureCount(problem);
        _cache = new ResultCache(problem);
        _window = new TrialWindow(problem.Space, _cache);

        double[][] guesses = [.. request.Guesses.Select(guess => problem.Space.Encode(guess))];
        var setup = new SearchSetup(problem, request.Rules.Budget, new RandomSource(request.Seed), guesses, Archive, _cache);
        _search = request.Variant.Algorithm.CreateSearch(request.Variant, setup);
    }

    public RunRequest Request { get; }

    /// <summary>The request's rules, with the algorithm's default limit.</summary>
    public StopRules Rules { get; }

    public Archive Archive { get; }

    public FailureCount Failures { get; }

    public long Generation { get; private set; }

    public long Evaluations { get; private set; }

    /// <summary>Counts the finished trials that wait for earlier ones too, which matters when evaluations are slow.</summary>
    public long EvaluationsFinished => Evaluations + _window.CountEvaluated();

    /// <summary>True when the next <see cref="Ask"/> starts a generation.</summary>
    public bool IsBetweenGenerations { get; private set; } = true;

    public StopReason? StopReason { get; private set; }

    /// <summary>
    /// New trials, never more than the budget has room for. There are none while the search waits for open trials, or when
    /// all that it proposed was known. The span lasts until the next call, and each trial until it is told.
    /// </summary>
    public ReadOnlySpan<Trial> Ask(int most = int.MaxValue)
    {
        if (!_window.IsLoaded && StopReason is null)
        {
            LoadWindow();
            CommitIfComplete();
        }

        return _window.HandOut(most);
    }

    /// <summary>Takes back trials that have been completed. Any that is still pending stays open.</summary>
    public void Tell(ReadOnlySpan<Trial> trials)
    {
        _window.Receive(trials);
        CommitIfComplete();
    }

    /// <summary>Takes results that it never asked for. They count as evaluations, and reach the search.</summary>
    public void Observe(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in Judge(results))
        {
            _cache.Add(trial);
            Count(trial);
            _search.Observe(Request.Problem.Space.Encode(trial.Point), trial);
        }

        StopReason ??= FirstRuleMet(generationEnded: false);
    }

    /// <summary>Takes results of another run. One may become the answer, but they do not count and the search never sees them.</summary>
    public void Inherit(IEnumerable<ScoredPoint> results)
    {
        foreach (var trial in Judge(results).Where(trial => !trial.Failed))
        {
            Archive.Offer(trial);
        }
    }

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
            MeanValue = PopulationStatistics.MeanValue(population),
            Diversity = PopulationStatistics.Diversity(population, space),
            Population = includePopulation ? Individual.ListScored(population, space) : null,
        };
    }

    public void Dispose() => (_search as IDisposable)?.Dispose();

    private void LoadWindow()
    {
        if (IsBetweenGenerations)
        {
            Generation++;
            IsBetweenGenerations = false;
        }

        _batch ??= _search.Ask();
        var allowed = Archive.Best is null ? Failures.AllowedBeforeASuccess() : TrialWindow.Capacity;
        allowed = Math.Min(allowed, Rules.MaxEvaluations - Evaluations ?? allowed);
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
        _lastEvaluatingGeneration = Generation;
        if (trial.Failed)
        {
            Failures.Add(trial);
        }
        else if (Archive.Offer(trial))
        {
            _lastImprovingGeneration = Generation;
        }
    }

    /// <summary>A point outside the variables' ranges is passed over, since it must never become the answer.</summary>
    private IEnumerable<Trial> Judge(IEnumerable<ScoredPoint> results) =>
        results.Where(result => Request.Problem.Space.Allows(result.Point)).Select(Request.Problem.Judge);

    private StopReason? FirstRuleMet(bool generationEnded) => this switch
    {
        _ when MeetsTarget() => Runs.StopReason.Target,
        _ when _cache.IsExhausted => Runs.StopReason.Exhausted,
        _ when Evaluations >= Rules.MaxEvaluations => Runs.StopReason.MaxEvaluations,
        _ when !generationEnded => null,
        _ when Generation >= Rules.MaxGenerations => Runs.StopReason.MaxGenerations,
        _ when Generation - _lastImprovingGeneration >= Rules.StallGenerations => Runs.StopReason.Stall,
        _ when _cache.KeepsAll && Generation - _lastEvaluatingGeneration >= GenerationsWithoutNewPoints => Runs.StopReason.Stall,
        _ when !Rules.Budget.IsLimited && _search.HasConverged => Runs.StopReason.Converged,
        _ => null,
    };

    private bool MeetsTarget()
    {
        var sign = Request.Problem.Sign;
        return Rules.Target is { } target && Archive.Best is { Feasible: true } best && sign * best.Value <= sign * target;
    }
}
