using System.Runtime.CompilerServices;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Auto;

namespace TwinkleGa.Core.Drivers;

/// <summary>Joins a search to an evaluator. It alone counts evaluations, keeps the best point and stops.</summary>
internal sealed class Run : IDisposable
{
    public const string NothingSucceededId = "NothingSucceeded";

    /// <summary>So many failures without one success mean a broken objective, not an unlucky start.</summary>
    private const int HopelessFailures = 500;

    /// <summary>A search that proposes only known points for so many generations has stopped finding new ones.</summary>
    private const int BarrenGenerations = 100;

    private readonly StopRules _rules;
    private readonly ISearch _search;
    private readonly IEvaluator _evaluator;
    private readonly CachingEvaluator? _cache;
    private readonly Supervisor _supervisor;
    private readonly TrialPool _pool;
    private readonly BestSoFar _best;
    private ReadOnlyMemory<Trial> _inFlight;
    private long _lastImprovingGeneration;
    private long _lastEvaluatingGeneration;
    private string? _firstFailure;

    /// <param name="evaluator">Stays the caller's to dispose.</param>
    /// <param name="heartbeat">Called on the run's own thread, a few times a second at most.</param>
    public Run(RunRequest request, IEvaluator evaluator, CancellationToken cancellation, Action<Run>? heartbeat = null, TimeProvider? clock = null)
    {
        _cache = CachingEvaluator.Suits(request.Problem) ? new CachingEvaluator(request.Problem, evaluator) : null;
        (Request, _evaluator, _rules, _search) = (request, _cache ?? evaluator, request.ResolveRules(), request.CreateSearch());

        // The paper's variants stay as published.
        _search = _cache is not null && request.Variant.IsAuto ? new ExhaustiveSearch(_search, request.Problem.Space) : _search;
        (_pool, _best) = (new TrialPool(request.Problem.Space), new BestSoFar(request.Problem, _search));
        _supervisor = new Supervisor(_rules.MaxSeconds, heartbeat is null ? null : () => heartbeat(this), clock ?? TimeProvider.System, cancellation);
    }

    public RunRequest Request { get; }

    public long Generation { get; private set; }

    public long Evaluations { get; private set; }

    public long Failures { get; private set; }

    public StopReason? StopReason { get; private set; }

    public Trial? Best => _best.Trial;

    /// <summary>Counts the finished part of the present batch too, which matters when evaluations are slow.</summary>
    public long EvaluationsFinished => Evaluations + _inFlight.ToArray().Count(trial => trial.State == TrialState.Evaluated);

    /// <summary>The share of the nearest limit that is used up; null when the run has no limit.</summary>
    public double? ShareDone => new[]
    {
        (Generation - 1.0) / _rules.MaxGenerations,
        (double)EvaluationsFinished / _rules.MaxEvaluations,
        _supervisor.ElapsedSeconds / _rules.MaxSeconds,
    }.Max();

    /// <summary>Offers points that an earlier run scored. One may become the best, but the search does not hear of them.</summary>
    public void Inherit(IEnumerable<Trial> trials)
    {
        foreach (var trial in trials)
        {
            _best.Offer(trial);
        }
    }

    /// <summary>Runs one generation, or as much of it as the stop rules allow.</summary>
    public void Advance()
    {
        Generation++;
        var generationEnded = false;
        while (!generationEnded && StopReason is null)
        {
            generationEnded = Score(_search.Ask()) && _search.EndBatch();
            StopReason = FirstRuleMet(generationEnded);
        }

        if (StopReason is not null && Best is null)
        {
            throw NothingSucceeded();
        }
    }

    public GenerationReport Finish()
    {
        while (StopReason is null)
        {
            Advance();
        }

        return Report();
    }

    public GenerationReport Report(bool includePopulation = false)
    {
        var (space, population) = (Request.Problem.Space, _search.Population);
        return new GenerationReport(Request, Generation, Evaluations, Failures, _supervisor.ElapsedSeconds, StopReason)
        {
            Best = Best is null ? null : Best.ToScoredPoint(),
            MeanValue = PopulationStatistics.MeanValue(population),
            Diversity = PopulationStatistics.Diversity(population, space),
            Population = includePopulation ? Individual.ListScored(population, space) : null,
        };
    }

    public void Dispose()
    {
        _supervisor.Dispose();
        (_search as IDisposable)?.Dispose();
    }

    /// <summary>Returns false when a limit cut the batch short.</summary>
    private bool Score(Proposal proposal)
    {
        for (var start = 0; start < proposal.Rows.Length;)
        {
            var allowed = Best is null ? HopelessFailures - Failures : TrialPool.Capacity;
            allowed = Math.Min(allowed, _rules.MaxEvaluations - Evaluations ?? allowed);
            if (allowed == 0 || _supervisor.IsOutOfTime)
            {
                return Best is null ? throw NothingSucceeded() : false;
            }

            var count = (int)Math.Min(allowed, proposal.Rows.Length - start);
            if (!ScoreStretch(proposal, start, count))
            {
                return false;
            }

            start += count;
        }

        return true;
    }

    private bool ScoreStretch(Proposal proposal, int start, int count)
    {
        _inFlight = _pool.Load(proposal, start, count);
        var isWhole = false;
        try
        {
            _evaluator.Evaluate(_inFlight.Span, _supervisor);
        }
        finally
        {
            // What finished before an error or a stop still counts, and may be the best point.
            isWhole = Record(_inFlight.Span, proposal.Rows.Span[start..]);
            _inFlight = default;
        }

        return isWhole;
    }

    /// <summary>Takes the results in the order proposed, so that the order of finishing changes nothing.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Record(ReadOnlySpan<Trial> trials, ReadOnlySpan<int> rows)
    {
        var isWhole = true;
        for (var index = 0; index < trials.Length; index++)
        {
            var trial = trials[index];
            if (trial.State == TrialState.Pending)
            {
                isWhole = false;
                continue;
            }

            if (trial.State == TrialState.Evaluated)
            {
                Count(trial);
            }

            _search.Tell(rows[index], trial);
        }

        return isWhole;
    }

    [MethodImpl(Jit.Inlined)]
    private void Count(Trial trial)
    {
        Evaluations++;
        _lastEvaluatingGeneration = Generation;
        if (trial.Failed)
        {
            Failures++;
            _firstFailure ??= DescribeFailure(trial);
        }
        else if (_best.Offer(trial))
        {
            _lastImprovingGeneration = Generation;
        }
    }

    private StopReason? FirstRuleMet(bool generationEnded) => this switch
    {
        _ when _rules.Target is { } target && _best.Meets(target) => Runs.StopReason.Target,
        _ when _cache is { IsExhausted: true } => Runs.StopReason.Exhausted,
        _ when Evaluations >= _rules.MaxEvaluations => Runs.StopReason.MaxEvaluations,
        _ when generationEnded && Generation >= _rules.MaxGenerations => Runs.StopReason.MaxGenerations,
        _ when !_supervisor.MayContinue() => Runs.StopReason.MaxSeconds,
        _ when generationEnded && Generation - _lastImprovingGeneration >= _rules.StallGenerations => Runs.StopReason.Stall,
        _ when generationEnded && _cache is not null && Generation - _lastEvaluatingGeneration >= BarrenGenerations => Runs.StopReason.Stall,
        _ when generationEnded && !_rules.HasBudget && _search.HasConverged => Runs.StopReason.Converged,
        _ => null,
    };

    private string DescribeFailure(Trial trial) =>
        $"{Request.Problem.Space.Describe(trial.Point)}: {trial.Error ?? "the value was NaN or infinite, or a side of a constraint was NaN."}";

    private FaultException NothingSucceeded() => _firstFailure is null
        ? Fault.Of(FaultKind.InvalidResult, NothingSucceededId, $"No evaluation of {Request.Problem.Name} finished within -MaxSeconds {_rules.MaxSeconds}; allow more time.")
        : Fault.Of(FaultKind.InvalidResult, NothingSucceededId, $"All {Failures} evaluations of {Request.Problem.Name} failed. The first, at {_firstFailure}");
}
