using System.Management.Automation.Runspaces;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A pool with a thread for each session, which keeps that session's workers supplied, and returns their jobs if it dies.</summary>
internal sealed class SessionWorkers
{
    private const int ShortestPatience = 4;
    private const int LongestPatience = 250;
    private const int BusyMilliseconds = 3000;

    private readonly LiveSessions _roster;
    private readonly ProblemDefinition _problem;
    private readonly int? _workers;
    private readonly string _briefing;
    private readonly Action<Notice> _deliver;

    /// <param name="workers">On each session; null for one on each of its cores.</param>
    /// <param name="deliver">Called on the thread of the pool's owner.</param>
    public SessionWorkers(LiveSessions roster, ProblemDefinition problem, int? workers, EvaluationPolicy policy, WorkingLocation workingLocation, Action<Notice> deliver)
    {
        (_roster, _problem, _workers, _deliver) = (roster, problem, workers, deliver);
        _briefing = Json.Write(new Briefing(ProblemJson.Pack(problem), policy, workingLocation));
    }

    public WorkerPool Hire(CancellationToken cancellation) =>
        new(_roster.Alive.Count * (_workers ?? 1), _roster.Alive.Select<PSSession, Action<WorkerPool>>(session => pool => Shift(pool, session, cancellation)), cancellation);

    private void Shift(WorkerPool pool, PSSession session, CancellationToken hurry)
    {
        var underWay = new Dictionary<int, WorkerJob>();
        RemotePipeline? line = null;
        try
        {
            // A run that was just interrupted may still be leaving.
            SpinWait.SpinUntil(() => session.Availability != RunspaceAvailability.Busy || pool.Cancellation.IsCancellationRequested, BusyMilliseconds);
            if (session.Runspace is { RunspaceAvailability: not RunspaceAvailability.Available } runspace)
            {
                throw new SessionLostException($"It is {(runspace.RunspaceStateInfo.State is RunspaceState.Opened ? "busy" : runspace.RunspaceStateInfo.State)}.");
            }

            (line, var seats) = RemoteBootstrap.Open(session, _briefing, _workers, hurry, pool.Cancellation);
            Supply(pool, line, seats, LiveSessions.NameOf(session), underWay);
        }
        catch (SessionLostException loss)
        {
            pool.Queue.Add(underWay.Values);
            pool.Post(() => _deliver(_roster.Strike(session, loss)));
        }
        finally
        {
            line?.Dispose();
        }
    }

    private void Supply(WorkerPool pool, RemotePipeline line, int seats, string name, Dictionary<int, WorkerJob> underWay)
    {
        // The first request holds no job, so that none waits for a session that is still starting.
        var (jobs, patience) = (new List<WorkerJob>(), 0);
        do
        {
            var reply = Json.Read<Reply>(line.Ask(Json.Write(new Request([.. jobs.Select(JobTransfer.Send)], patience)), pool.Cancellation));
            reply.Notices.ForEach(notice => pool.Post(() => _deliver(notice)));
            if (reply.Fault is not null)
            {
                throw reply.Fault.ToFault(name);
            }

            foreach (var result in reply.Results)
            {
                underWay.Remove(result.Index, out var done);
                JobTransfer.Settle(done!, result, _problem, name);
                pool.HandBack(done!);
            }

            jobs.Clear();
            while (underWay.Count < seats && pool.Queue.Take(underWay.Count == 0 ? Timeout.InfiniteTimeSpan : TimeSpan.Zero) is { } job)
            {
                jobs.Add(underWay[job.Index] = job);
            }

            // No job can be sent while a request is open, so with a seat free, look back soon at first.
            patience = underWay.Count == seats ? LongestPatience : reply.Results.Count + jobs.Count > 0 ? ShortestPatience : Math.Min(2 * patience, LongestPatience);
        }
        while (underWay.Count > 0);
    }
}
