using System.Diagnostics;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>What runs in a remoting session: a pool of threads that takes its jobs from requests.</summary>
internal sealed class RemoteWorker(int workers, string location) : IDisposable
{
    private readonly List<Notice> _notices = [];
    private (ProblemDefinition Problem, WorkerPool WorkerPool)? _work;

    public bool WasCleanUpCutOff { get; private set; }

    public void Dispose() => _work?.WorkerPool.Dispose();

    /// <summary>The first message is a <see cref="WorkerSetup"/>, and each later one a <see cref="Request"/>.</summary>
    public string Exchange(string message)
    {
        _notices.Clear();
        WasCleanUpCutOff = false;
        try
        {
            if (_work is not var (problem, pool))
            {
                _work = Start(Json.Read<WorkerSetup>(message));
                return Json.Write(new Reply([], _notices));
            }

            var (jobs, waitMilliseconds) = Json.Read<Request>(message);
            pool.Queue.Add(jobs.Select(job => JobTransfer.Receive(job, problem)));
            var finished = Collect(pool, TimeSpan.FromMilliseconds(waitMilliseconds));
            return Json.Write(new Reply([.. finished.Select(job => JobTransfer.Answer(job, problem))], _notices));
        }
        catch (Exception error) when (error is not PipelineStoppedException)
        {
            return Json.Write(new Reply([], _notices, FaultJson.Of(error)));
        }
    }

    private (ProblemDefinition, WorkerPool) Start(WorkerSetup setup)
    {
        var (packed, options, workingLocation) = setup;
        var problem = packed.Unpack();

        // The caller's location wins where it exists on this machine.
        var start = workingLocation with { Locations = [location, .. workingLocation.Locations] };
        return (problem, ThreadWorkers.CreatePool(problem, workers, options, start, Keep, CancellationToken.None));

        void Keep(Notice notice)
        {
            lock (_notices)
            {
                _notices.Add(notice);
                WasCleanUpCutOff = notice.Kind == NoticeKind.CleanUp;
            }
        }
    }

    /// <summary>Waits for one job, and takes with it the others that have ended.</summary>
    private static List<WorkerJob> Collect(WorkerPool pool, TimeSpan timeout)
    {
        var clock = Stopwatch.StartNew();
        var finished = new List<WorkerJob>();
        while (finished.Count == 0 && timeout - clock.Elapsed is var left && left.TotalMilliseconds >= 1)
        {
            for (var job = pool.Collect(left); job is not null; job = pool.Collect(TimeSpan.Zero))
            {
                finished.Add(job);
            }
        }

        return finished;
    }
}
