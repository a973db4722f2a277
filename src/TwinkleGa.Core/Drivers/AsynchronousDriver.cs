using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>Gives each worker its next trial as soon as it is free. The rows then depend on the order of finishing.</summary>
internal sealed class AsynchronousDriver : Driver
{
    private readonly IAsynchronousEvaluator _workers;
    private readonly AsynchronousOptimizer _trials;

    /// <summary>Each with its number in the journal; null for one that is scored again only for its residuals.</summary>
    private readonly Dictionary<Trial, long?> _underWay = [];

    /// <param name="workers">Stay the caller's to dispose.</param>
    public AsynchronousDriver(
        RunRequest request, IAsynchronousEvaluator workers, CancellationToken cancellation, Action<Driver>? heartbeat = null,
        IJournal? journal = null)
        : base(request with { IsAsynchronous = true }, heartbeat, journal, cancellation)
    {
        _workers = workers;
        _trials = new AsynchronousOptimizer(Optimizer);

        // Another order of finishing leads to other points, so there is nothing to replay.
        Replay?.CatchUpWithAll();
    }

    public override void Interrupt()
    {
        Abort();
        base.Interrupt();
    }

    public override void Dispose()
    {
        Abort();
        base.Dispose();
    }

    protected override void RunGeneration()
    {
        var generation = Optimizer.Generation;
        while (StopReason is null && Supervisor.MayContinue())
        {
            if (Optimizer.IsBetweenGenerations && Optimizer.Generation > generation)
            {
                return;
            }

            if (_underWay.Count < _workers.Capacity && _trials.Ask() is { } trial)
            {
                Start(trial);
            }
            else if (_underWay.Count > 0)
            {
                Collect();
            }
        }

        // What is being paid for is waited for.
        while (_underWay.Count > 0)
        {
            Supervisor.MayContinue();
            Collect();
        }

        Optimizer.Stop(Runs.StopReason.MaxSeconds);
    }

    private void Start(Trial trial)
    {
        var stored = Replay?.Take(trial);
        if (stored is not null && trial.Residuals is null)
        {
            trial.Complete(stored, Optimizer.Request.Problem.ConstraintTolerance);
            _trials.Tell(trial);
            return;
        }

        _underWay.Add(trial, stored is null ? Replay?.NextNumber() : null);
        Optimizer.Equip([trial]);
        _workers.Start(trial);
    }

    private void Collect()
    {
        if (_workers.Collect() is { } trial)
        {
            Record(trial);
        }
    }

    private void Record(Trial trial)
    {
        if (_underWay.Remove(trial, out var number) && number is not null)
        {
            Replay!.Append(number.Value, trial);
        }

        _trials.Tell(trial);
        Evaluated?.Invoke(trial);
    }

    /// <summary>Stops the workers. The trials that ended meanwhile are not lost.</summary>
    private void Abort()
    {
        if (_underWay.Count == 0)
        {
            return;
        }

        _workers.Stop();
        try
        {
            _underWay.Keys.Where(trial => trial.State != TrialState.Pending).ToList().ForEach(Record);
        }
        finally
        {
            _underWay.Clear();
        }
    }
}
