using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>Each thread takes the next run as soon as it is free.</summary>
internal sealed class ThreadedStudyRunner(int threadCount) : IStudyRunner
{
    public IEnumerable<GenerationReport> RunAll(IReadOnlyList<RunRequest> requests, Action<int> heartbeat, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var reports = requests.Select(_ => new TaskCompletionSource<GenerationReport>()).ToArray();
        var (taken, finished) = (0, 0);
        var threads = Enumerable.Range(0, Math.Min(threadCount, requests.Count)).Select(_ => new Thread(Work) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        try
        {
            foreach (var report in reports)
            {
                do
                {
                    heartbeat(Volatile.Read(ref finished));
                }
                while (Task.WaitAny([report.Task], (int)Supervisor.HeartbeatInterval.TotalMilliseconds, cancellation) < 0);
                yield return report.Task.GetAwaiter().GetResult();
            }
        }
        finally
        {
            stop.Cancel();
            threads.ForEach(thread => thread.Join());
        }

        void Work()
        {
            for (int index; (index = Interlocked.Increment(ref taken) - 1) < requests.Count;)
            {
                try
                {
                    using var evaluator = new SerialEvaluator(requests[index].Problem, stop.Token);
                    using var run = new Run(requests[index], evaluator, stop.Token);
                    reports[index].SetResult(run.Finish());
                    Interlocked.Increment(ref finished);
                }
                catch (Exception error)
                {
                    // The enumerating thread rethrows it when this run's turn comes.
                    reports[index].SetException(error);
                    return;
                }
            }
        }
    }
}
