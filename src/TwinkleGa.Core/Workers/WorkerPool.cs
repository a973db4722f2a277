using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using TwinkleGa.Core.Drivers;

namespace TwinkleGa.Core.Workers;

/// <summary>
/// Threads that take jobs from one queue, so that a faster one takes more. A thread may do its jobs itself or pass them
/// to another machine. Whatever they have to say reaches the pool's owner through <see cref="Collect"/>.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // As much as PowerShell gives its own threads, so that a script recurses as deep on a worker.
    private const int StackBytes = 10_000_000;

    private readonly CancellationTokenSource _stop;
    private readonly BlockingCollection<object> _messages = [];
    private readonly List<Thread> _threads;

    /// <param name="capacity">How many jobs can be under way at once.</param>
    /// <param name="workerLoops">What each thread does. One that throws ends the whole work.</param>
    public WorkerPool(int capacity, IEnumerable<Action<WorkerPool>> workerLoops, CancellationToken cancellation)
    {
        Capacity = capacity;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _threads = [.. workerLoops.Select(CreateThread)];
        _threads.ForEach(thread => thread.Start());
    }

    public int Capacity { get; }

    public JobQueue Queue { get; } = new();

    public CancellationToken Cancellation => _stop.Token;

    /// <summary>A worker does jobs until the pool stops.</summary>
    /// <param name="runInContext">Runs the work inside whatever the objective needs. A worker that never gets a job is spared it.</param>
    public void Serve(ProblemDefinition problem, Action<Action> runInContext)
    {
        if (Queue.Take(Timeout.InfiniteTimeSpan) is not { } first)
        {
            return;
        }

        runInContext(() =>
        {
            using var evaluator = new SerialEvaluator(problem, Cancellation);
            var job = first;
            while (job is not null && !Cancellation.IsCancellationRequested)
            {
                try
                {
                    job.Perform(evaluator, Cancellation);
                }
                catch (Exception error)
                {
                    // The owner rethrows it when this job's turn comes.
                    job.Error = error;
                }

                Complete(job);
                job = Queue.Take(Timeout.InfiniteTimeSpan);
            }
        });
    }

    public void Complete(WorkerJob job) => _messages.Add(job);

    /// <summary>A worker asks for something to be done on the owner's thread.</summary>
    public void Post(Action action) => _messages.Add(action);

    /// <summary>The owner runs one posted action or takes one finished job. Null when no job came.</summary>
    public WorkerJob? Collect(TimeSpan timeout)
    {
        _messages.TryTake(out var item, (int)timeout.TotalMilliseconds, Cancellation);
        Cancellation.ThrowIfCancellationRequested();
        (item as Action)?.Invoke();
        return item as WorkerJob;
    }

    /// <summary>Interrupts the workers, and waits for them to end.</summary>
    public void Stop()
    {
        _stop.Cancel();
        Queue.Close();
        _threads.ForEach(thread => thread.Join());
    }

    public void Dispose()
    {
        Stop();
        _stop.Dispose();
        _messages.Dispose();
    }

    private Thread CreateThread(Action<WorkerPool> workerLoop)
    {
        var thread = new Thread(() => RunAndForwardError(workerLoop), StackBytes) { IsBackground = true, Name = "TwinkleGa worker" };
        if (OperatingSystem.IsWindows())
        {
            // COM objects and the clipboard then behave as they do in a serial run.
            thread.SetApartmentState(Thread.CurrentThread.GetApartmentState());
        }

        return thread;
    }

    private void RunAndForwardError(Action<WorkerPool> workerLoop)
    {
        try
        {
            workerLoop(this);
        }
        catch (Exception error)
        {
            Post(ExceptionDispatchInfo.Capture(error).Throw);
        }
    }
}
