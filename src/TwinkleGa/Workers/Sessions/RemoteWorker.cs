using System.Diagnostics;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>What runs in a remoting session: a pool of threads that takes its jobs from requests.</summary>
internal sealed class RemoteWorker(string setup, int workers, string location) : IDisposable
{
    private readonly List<Notice> _notices = [];
    private (ProblemDefinition Problem, WorkerPool WorkerPool)? _work;

    /// <summary>The session's script calls this by reflection, and can name none of our types.</summary>
    public static (Func<string, string> Exchange, Action Close) Open(string setup, int workers, string location)
    {
        var worker = new RemoteWorker(setup, workers, location);
        return (worker.Exchange, worker.Dispose);
    }

    public void Dispose() => _work?.WorkerPool.Dispose();

    private (ProblemDefinition, WorkerPool) Start()
    {
        var (packed, policy, workingLocation) = Json.Read<WorkerSetup>(setup);
        var problem = packed.Unpack();

        // The caller's location wins where it exists on this machine.
        var start = workingLocation with { Locations = [location, .. workingLocation.Locations] };
        return (problem, ThreadWorkers.CreatePool(problem, workers, policy, start, _notices.Add, CancellationToken.None));
    }

    private string Exchange(string request)
    {
        _notices.Clear();
        try
        {
            _work ??= Start();
            var (problem, pool) = _work.Value;
            var (jobs, waitMilliseconds) = Json.Read<Request>(request);
            pool.Queue.Add(jobs.Select(job => JobTransfer.Receive(job, problem)));
            var finished = Collect(pool, TimeSpan.FromMilliseconds(waitMilliseconds));
            return Json.Write(new Reply([.. finished.Select(job => JobTransfer.Answer(job, problem))], _notices));
        }
        catch (Exception error) when (error is not PipelineStoppedException)
        {
            return Json.Write(new Reply([], _notices, FaultJson.Of(error)));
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
