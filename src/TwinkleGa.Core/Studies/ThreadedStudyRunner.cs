using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Runs.Crews;

namespace TwinkleGa.Core.Studies;

/// <summary>Each worker of a crew takes the next run as soon as it is free.</summary>
internal sealed class ThreadedStudyRunner(Func<CancellationToken, Crew> hire) : IStudyRunner
{
    public IEnumerable<GenerationReport> RunAll(IReadOnlyList<RunRequest> requests, Action<int> heartbeat, CancellationToken cancellation)
    {
        using var crew = hire(cancellation);
        crew.Queue.Add(requests.Select((request, index) => new RunJob(index, request)));
        var finished = new Dictionary<int, RunJob>();
        for (var next = 0; next < requests.Count; next++)
        {
            RunJob? due;
            while (!finished.Remove(next, out due))
            {
                heartbeat(next + finished.Count);
                if (crew.Collect(Supervisor.HeartbeatInterval) is RunJob job)
                {
                    finished.Add(job.Index, job);
                    if (job.Error is not null)
                    {
                        crew.Queue.Withdraw(job.Index);
                    }
                }
            }

            due.ThrowIfFailed();
            yield return due.Report!;
        }
    }
}
