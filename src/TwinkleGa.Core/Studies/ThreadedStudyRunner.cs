using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Workers;

namespace TwinkleGa.Core.Studies;

/// <summary>Each worker of a pool takes the next run as soon as it is free.</summary>
internal sealed class ThreadedStudyRunner(Func<CancellationToken, WorkerPool> startPool) : IStudyRunner
{
    public IEnumerable<GenerationReport> RunAll(IReadOnlyList<RunRequest> requests, Action<int> heartbeat, CancellationToken cancellation)
    {
        using var pool = startPool(cancellation);
        pool.Queue.Add(requests.Select((request, index) => new RunJob(index, request)));
        var finished = new Dictionary<int, RunJob>();
        for (var next = 0; next < requests.Count; next++)
        {
            RunJob? due;
            while (!finished.Remove(next, out due))
            {
                heartbeat(next + finished.Count);
                if (pool.Collect(Supervisor.HeartbeatInterval) is RunJob job)
                {
                    finished.Add(job.Index, job);
                    if (job.Error is not null)
                    {
                        pool.Queue.Withdraw(job.Index);
                    }
                }
            }

            due.ThrowIfFailed();
            yield return due.Report!;
        }
    }
}
