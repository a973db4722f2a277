using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>Drives an optimizer a batch at a time: it asks, has the trials evaluated, and tells. It also watches the clock.</summary>
internal sealed class BatchDriver : IDisposable
{
    private readonly IEvaluator _evaluator;
    private readonly Supervisor _supervisor;
    private readonly Replay? _replay;

    /// <param name="evaluator">Stays the caller's to dispose, as does the journal.</param>
    /// <param name="heartbeat">Called on the run's own thread, a few times a second at most.</param>
    public BatchDriver(
        RunRequest request, IEvaluator evaluator, CancellationToken cancellation, Action<BatchDriver>? heartbeat = null,
        IJournal? journal = null)
    {
        Optimizer = new Optimizer(request);
        _replay = journal is null ? null : new Replay(journal, Optimizer);
        _evaluator = _replay is null ? evaluator : new JournalEvaluator(_replay, request.Problem.ConstraintTolerance, evaluator);
        _supervisor = new Supervisor(request.Rules.MaxSeconds, heartbeat is null ? null : () => heartbeat(this), cancellation);
    }

    public Optimizer Optimizer { get; }

    public StopReason? StopReason => Optimizer.StopReason;

    /// <summary>The share of the nearest limit that is used up; null when the run has no limit.</summary>
    public double? ShareDone => new[]
    {
        (Optimizer.Generation - 1.0) / Optimizer.Rules.MaxGenerations,
        (double)Optimizer.EvaluationsFinished / Optimizer.Rules.MaxEvaluations,
        _supervisor.ElapsedSeconds / Optimizer.Rules.MaxSeconds,
    }.Max();

    /// <summary>Runs one generation, or as much of it as the stop rules allow.</summary>
    public void Advance()
    {
        do
        {
            Evaluate(Optimizer.Ask());
            if (StopReason is null && !_supervisor.MayContinue())
            {
                Optimizer.Stop(Runs.StopReason.MaxSeconds);
            }
        }
        while (!Optimizer.IsBetweenGenerations && StopReason is null);

        if (StopReason is not null)
        {
            _ = Optimizer.Archive.Best ?? throw Optimizer.Failures.NothingSucceeded(Optimizer.Rules.MaxSeconds);
            _replay?.OfferStoredAnswers();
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

    /// <summary>After an error or a stop: what had finished still counts, and may be the best point.</summary>
    public void Interrupt()
    {
        Optimizer.Stop(null);
        _replay?.OfferStoredAnswers();
    }

    public GenerationReport Report(bool includePopulation = false) => Optimizer.Report(_supervisor.ElapsedSeconds, includePopulation);

    public void Dispose()
    {
        _supervisor.Dispose();
        Optimizer.Dispose();
    }

    private void Evaluate(ReadOnlySpan<Trial> trials)
    {
        if (_replay is not null && _replay.HasDiverged(trials))
        {
            _replay.CatchUp();
            return;
        }

        _evaluator.Evaluate(trials, _supervisor);
        Optimizer.Tell(trials);
    }
}
