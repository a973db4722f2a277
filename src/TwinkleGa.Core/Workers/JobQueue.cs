namespace TwinkleGa.Core.Workers;

/// <summary>The jobs that no worker has started, lowest index first. Any thread may use it.</summary>
internal sealed class JobQueue
{
    private readonly PriorityQueue<WorkerJob, int> _jobs = new();
    private bool _isClosed;

    public void Add(IEnumerable<WorkerJob> jobs)
    {
        lock (_jobs)
        {
            foreach (var job in jobs)
            {
                _jobs.Enqueue(job, job.Index);
                Monitor.Pulse(_jobs);
            }
        }
    }

    /// <summary>Null once the queue is closed, or when it stays empty for so long.</summary>
    public WorkerJob? Take(TimeSpan timeout)
    {
        lock (_jobs)
        {
            while (!_isClosed && _jobs.Count == 0 && Monitor.Wait(_jobs, timeout))
            {
            }

            return !_isClosed && _jobs.TryDequeue(out var job, out _) ? job : null;
        }
    }

    /// <summary>Takes back the jobs from this index on, and says how many there were.</summary>
    public int Withdraw(int from)
    {
        lock (_jobs)
        {
            var before = _jobs.Count;
            var kept = _jobs.UnorderedItems.Where(item => item.Priority < from).ToList();
            _jobs.Clear();
            _jobs.EnqueueRange(kept);
            return before - kept.Count;
        }
    }

    public void Close()
    {
        lock (_jobs)
        {
            _isClosed = true;
            Monitor.PulseAll(_jobs);
        }
    }
}
