using System.Diagnostics;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>What runs in a remoting session: a pool of threads that takes its jobs from requests.</summary>
internal sealed class RemoteWorker(string briefing, int workers, string location) : IDisposable
{
    private readonly List<Notice> _notices = [];
    private (ProblemDefinition Problem, WorkerPool WorkerPool)? _work;

    /// <summary>The session's script calls this by reflection, and can name none of our types.</summary>
    public static (Func<string, string> Exchange, Action Close) Open(string briefing, int workers, string location)
    {
        var side = new RemoteWorker(briefing, workers, location);
        return (side.Exchange, side.Dispose);
    }

    public void Dispose() => _work?.WorkerPool.Dispose();

    private (ProblemDefinition, WorkerPool) Start()
    {
        var (packed, policy, workingLocation) = Json.Read<Briefing>(briefing);
        var problem = packed.Unpack();

        // The caller's location wins where it exists on this machine.
        return (problem, ThreadWorkers.Hire(problem, workers, policy, workingLocation with { Locations = [location, .. workingLocation.Locations] }, _notices.Add, CancellationToken.None));
    }

    private string Exchange(string request)
    {
        _notices.Clear();
        try
        {
            var (problem, pool) = _work ??= Start();
            var (jobs, patience) = Json.Read<Request>(request);
            pool.Queue.Add(jobs.Select(job => JobTransfer.Receive(job, problem)));
            return Json.Write(new Reply([.. Collect(pool, TimeSpan.FromMilliseconds(patience)).Select(job => JobTransfer.Answer(job, problem))], _notices));
        }
        catch (Exception error) when (error is not PipelineStoppedException)
        {
            return Json.Write(new Reply([], _notices, FaultJson.Of(error)));
        }
    }

    /// <summary>Waits for one job, and takes with it the others that have ended.</summary>
    private static List<WorkerJob> Collect(WorkerPool pool, TimeSpan patience)
    {
        var (clock, finished) = (Stopwatch.StartNew(), new List<WorkerJob>());
        while (finished.Count == 0 && patience - clock.Elapsed is var left && left.TotalMilliseconds >= 1)
        {
            for (var job = pool.Collect(left); job is not null; job = pool.Collect(TimeSpan.Zero))
            {
                finished.Add(job);
            }
        }

        return finished;
    }
}
