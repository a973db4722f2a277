using System.Management.Automation.Runspaces;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers.Sessions;

/// <summary>
/// A pool with a thread for each session, which keeps that session's workers supplied, and returns their jobs if it dies.
/// </summary>
/// <param name="workers">On each session; null for one on each of its cores.</param>
/// <param name="deliver">Called on the thread of the pool's owner, but for a warning about a stopped pool's clean-up.</param>
internal sealed class SessionWorkers(
    LiveSessions sessions, ProblemDefinition problem, int? workers, CallOptions options, WorkingLocation location,
    Action<Notice> deliver)
{
    private const int ShortestWaitMilliseconds = 4;
    private const int LongestWaitMilliseconds = 250;
    private const int BusyMilliseconds = 3000;

    private readonly string _setup = Json.Write(new WorkerSetup(ProblemJson.Pack(problem), options, location));

    public WorkerPool CreatePool(CancellationToken cancellation)
    {
        var threads = sessions.Alive.Select<PSSession, Action<WorkerPool>>(session => pool => Serve(pool, session, cancellation));
        return new(sessions.Alive.Count * (workers ?? 1), threads, cancellation);
    }

    private void Serve(WorkerPool pool, PSSession session, CancellationToken interruption)
    {
        var underWay = new Dictionary<int, WorkerJob>();
        RemoteChannel? channel = null;
        try
        {
            // A run that was just interrupted may still be leaving.
            SpinWait.SpinUntil(
                () => session.Availability != RunspaceAvailability.Busy || pool.Cancellation.IsCancellationRequested, BusyMilliseconds);
            if (session.Runspace is { RunspaceAvailability: not RunspaceAvailability.Available } runspace)
            {
                var state = runspace.RunspaceStateInfo.State;
                throw new SessionLostException(state is RunspaceState.Opened ? "It is busy." : $"It is {state}.");
            }

            (channel, var workerCount) = RemoteBootstrap.Open(session, workers, deliver, interruption, pool.Cancellation);
            Supply(pool, channel, workerCount, LiveSessions.NameOf(session), underWay);
        }
        catch (SessionLostException loss)
        {
            pool.Queue.Add(underWay.Values);
            pool.Post(() => deliver(sessions.Remove(session, loss)));
        }
        finally
        {
            channel?.Dispose();
        }
    }

    private void Supply(WorkerPool pool, RemoteChannel channel, int workerCount, string name, Dictionary<int, WorkerJob> underWay)
    {
        // No job is taken until the set-up is answered, so that none waits for a session that is still starting.
        var message = _setup;
        var jobs = new List<WorkerJob>();
        var wait = 0;
        do
        {
            var reply = Json.Read<Reply>(channel.Ask(message, pool.Cancellation));
            reply.Notices.ForEach(notice => pool.Post(() => deliver(notice)));
            if (reply.Fault is not null)
            {
                throw reply.Fault.ToFault(name);
            }

            foreach (var result in reply.Results)
            {
                underWay.Remove(result.Index, out var done);
                JobTransfer.Settle(done!, result, problem, name);
                pool.Complete(done!);
            }

            jobs.Clear();
            while (underWay.Count < workerCount
                && pool.Queue.Take(underWay.Count == 0 ? Timeout.InfiniteTimeSpan : TimeSpan.Zero) is { } job)
            {
                underWay[job.Index] = job;
                jobs.Add(job);
            }

            wait = NextWait(wait, hasIdleWorker: underWay.Count < workerCount, hadTraffic: reply.Results.Count + jobs.Count > 0);
            message = Json.Write(new Request([.. jobs.Select(JobTransfer.Send)], wait));
        }
        while (underWay.Count > 0);
    }

    /// <summary>No job can be sent while a request is open, so with a worker idle, poll soon at first and then back off.</summary>
    private static int NextWait(int wait, bool hasIdleWorker, bool hadTraffic)
    {
        if (!hasIdleWorker)
        {
            return LongestWaitMilliseconds;
        }

        return hadTraffic ? ShortestWaitMilliseconds : Math.Min(2 * wait, LongestWaitMilliseconds);
    }
}
