using System.Diagnostics;
using TwinkleGa.Core.Drivers;

namespace TwinkleGa.Core.Workers;

/// <summary>Spreads a batch over a pool, which it owns. An error is that of the first trial to have one, as in a serial run.</summary>
internal sealed class PooledEvaluator(WorkerPool pool) : IAsynchronousEvaluator
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    private int _started;
    private double _seconds;
    private double _idleSeconds;

    public int Capacity => pool.Capacity;

    public double IdleShare => _seconds > 0 ? _idleSeconds / _seconds : 0;

    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        var jobs = trials.ToArray().Select((trial, index) => new TrialJob(index, trial)).ToArray();
        var isCollected = new bool[jobs.Length];
        try
        {
            Supervise(jobs, isCollected, supervisor, completed);
        }
        catch
        {
            // The trials are the caller's again once no worker runs, and those that ended meanwhile are not lost.
            pool.Stop();
            foreach (var job in jobs.Where(job => !isCollected[job.Index] && job.Trial.State != TrialState.Pending))
            {
                completed?.Invoke(job.Trial);
            }

            throw;
        }
    }

    public void Start(Trial trial) => pool.Queue.Add([new TrialJob(_started++, trial)]);

    public Trial? Collect()
    {
        var job = pool.Collect(PollInterval) as TrialJob;
        job?.ThrowIfFailed();
        return job?.Trial;
    }

    public void Stop() => pool.Stop();

    public void Dispose() => pool.Dispose();

    private void Supervise(TrialJob[] jobs, bool[] isCollected, Supervisor supervisor, Action<Trial>? completed)
    {
        // A worker gets its next trial only once its result is recorded, so that a crash loses no more than a trial for each.
        var window = completed is null ? jobs.Length : pool.Capacity;
        var wanted = jobs.Length;
        var queued = 0;
        var underWay = 0;
        var firstOpen = 0;
        while (firstOpen < jobs.Length)
        {
            if (!supervisor.MayContinue())
            {
                wanted = 0;
                underWay -= pool.Queue.Withdraw(0);
            }

            var count = Math.Min(wanted - queued, window - underWay);
            if (count > 0)
            {
                pool.Queue.Add(new ArraySegment<TrialJob>(jobs, queued, count));
                queued += count;
                underWay += count;
            }

            if (underWay == 0)
            {
                break;
            }

            if (Wait(underWay) is not TrialJob job)
            {
                continue;
            }

            isCollected[job.Index] = true;
            underWay--;
            if (job.Error is null)
            {
                completed?.Invoke(job.Trial);
            }
            else
            {
                wanted = 0;
                underWay -= pool.Queue.Withdraw(job.Index);
            }

            for (; firstOpen < jobs.Length && isCollected[firstOpen]; firstOpen++)
            {
                jobs[firstOpen].ThrowIfFailed();
            }
        }

        Array.ForEach(jobs, job => job.ThrowIfFailed());
    }

    private WorkerJob? Wait(int underWay)
    {
        var started = Stopwatch.GetTimestamp();
        var job = pool.Collect(PollInterval);
        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        _seconds += seconds;
        _idleSeconds += seconds * Math.Max(0, Capacity - underWay) / Capacity;
        return job;
    }
}
