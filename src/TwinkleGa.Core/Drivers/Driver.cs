using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>Drives an optimizer: it asks, has the trials evaluated, and tells. It also watches the clock.</summary>
internal abstract class Driver : IDisposable
{
    /// <param name="heartbeat">Called on the run's own thread, a few times a second at most.</param>
    /// <param name="journal">Stays the caller's to dispose.</param>
    protected Driver(RunRequest request, Action<Driver>? heartbeat, IJournal? journal, CancellationToken cancellation)
    {
        Optimizer = new Optimizer(request, cancellation);
        Replay = journal is null ? null : new Replay(journal, Optimizer);
        Supervisor = new Supervisor(request.Rules.MaxSeconds, heartbeat is null ? null : () => heartbeat(this), cancellation);
    }

    public Optimizer Optimizer { get; }

    /// <summary>Hears of each evaluation as it ends, on the run's own thread, but of none that a journal answers. It may throw.</summary>
    public Action<Trial>? Evaluated { get; set; }

    public StopReason? StopReason => Optimizer.StopReason;

    public double ElapsedSeconds => Supervisor.ElapsedSeconds;

    /// <summary>The share of the nearest limit that is used up; null when the run has no limit.</summary>
    public double? ShareDone => new[]
    {
        (Optimizer.Generation - 1.0) / Optimizer.Rules.MaxGenerations,
        (double)Optimizer.EvaluationsFinished / Optimizer.Rules.MaxEvaluations,
        ElapsedSeconds / Optimizer.Rules.MaxSeconds,
    }.Max();

    protected Supervisor Supervisor { get; }

    protected Replay? Replay { get; }

    /// <summary>Runs one generation, or as much of it as the stop rules allow.</summary>
    public void Advance()
    {
        Optimizer.Setup.ShareOfTime = Optimizer.Rules.MaxSeconds is { } seconds ? ElapsedSeconds / seconds : 0;
        RunGeneration();
        if (StopReason is not null)
        {
            if (Optimizer.Archive.IsEmpty)
            {
                throw Optimizer.Failures.NothingSucceeded(Optimizer.Rules.MaxSeconds);
            }

            Replay?.Conclude();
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
    public virtual void Interrupt() => Optimizer.Stop(null);

    public GenerationReport Report(bool includePopulation = false) => Optimizer.Report(ElapsedSeconds, includePopulation);

    public virtual void Dispose()
    {
        Supervisor.Dispose();
        Optimizer.Dispose();
    }

    protected abstract void RunGeneration();

    /// <summary>Takes a trial that has just been scored.</summary>
    protected void Record(Trial trial)
    {
        if (Replay?.TryAppend(trial) != false)
        {
            Evaluated?.Invoke(trial);
        }
    }
}
