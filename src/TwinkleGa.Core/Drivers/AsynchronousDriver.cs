using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>Gives each worker its next trial as soon as it is free. The rows then depend on the order of finishing.</summary>
internal sealed class AsynchronousDriver : Driver
{
    private readonly IAsynchronousEvaluator _workers;
    private readonly AsynchronousOptimizer _trials;
    private readonly HashSet<Trial> _underWay = [];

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
        if (Replay?.TryAnswer(trial) == true)
        {
            _trials.Tell(trial);
            return;
        }

        _underWay.Add(trial);
        Optimizer.Equip([trial]);
        _workers.Start(trial);
    }

    private void Collect()
    {
        if (_workers.Collect() is { } trial)
        {
            Receive(trial);
        }
    }

    private void Receive(Trial trial)
    {
        _underWay.Remove(trial);
        Record(trial);
        _trials.Tell(trial);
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
            _underWay.Where(trial => trial.State != TrialState.Pending).ToList().ForEach(Receive);
        }
        finally
        {
            _underWay.Clear();
        }
    }
}
