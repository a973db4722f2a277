using System.Diagnostics;
using TwinkleGa.Core.Runs.Crews;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>What runs in a remoting session: a crew of threads that takes its jobs from requests.</summary>
internal sealed class FarSide(string briefing, int workers, string location) : IDisposable
{
    private readonly List<Notice> _notices = [];
    private (ProblemDefinition Problem, Crew Crew)? _work;

    /// <summary>The session's script calls this by reflection, and can name none of our types.</summary>
    public static (Func<string, string> Exchange, Action Close) Open(string briefing, int workers, string location)
    {
        var side = new FarSide(briefing, workers, location);
        return (side.Exchange, side.Dispose);
    }

    public void Dispose() => _work?.Crew.Dispose();

    private (ProblemDefinition, Crew) Start()
    {
        var (packed, policy, whereabouts) = Json.Read<Briefing>(briefing);
        var problem = packed.Unpack();

        // The caller's location wins where it exists on this machine.
        return (problem, ThreadCrew.Hire(problem, workers, policy, whereabouts with { Locations = [location, .. whereabouts.Locations] }, _notices.Add, CancellationToken.None));
    }

    private string Exchange(string request)
    {
        _notices.Clear();
        try
        {
            var (problem, crew) = _work ??= Start();
            var (jobs, patience) = Json.Read<Request>(request);
            crew.Queue.Add(jobs.Select(job => JobTransfer.Receive(job, problem)));
            return Json.Write(new Reply([.. Collect(crew, TimeSpan.FromMilliseconds(patience)).Select(job => JobTransfer.Answer(job, problem))], _notices));
        }
        catch (Exception error) when (error is not PipelineStoppedException)
        {
            return Json.Write(new Reply([], _notices, FaultJson.Of(error)));
        }
    }

    /// <summary>Waits for one job, and takes with it the others that have ended.</summary>
    private static List<CrewJob> Collect(Crew crew, TimeSpan patience)
    {
        var (clock, finished) = (Stopwatch.StartNew(), new List<CrewJob>());
        while (finished.Count == 0 && patience - clock.Elapsed is var left && left.TotalMilliseconds >= 1)
        {
            for (var job = crew.Collect(left); job is not null; job = crew.Collect(TimeSpan.Zero))
            {
                finished.Add(job);
            }
        }

        return finished;
    }
}
