using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Studies;
using TwinkleGa.Core.Workers;
using TwinkleGa.Objectives;
using TwinkleGa.Scripts.Portability;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Workers.Sessions;

namespace TwinkleGa.Workers;

/// <summary>Picks who does a cmdlet's work: its own thread, other threads, or remoting sessions.</summary>
internal sealed class WorkerPoolFactory(PSCmdlet cmdlet, int? throttleLimit, LiveSessions? sessions, CallOptions options)
{
    private readonly NoticeWriter _notices = new(cmdlet);

    public IEvaluator CreateEvaluator(ProblemDefinition problem, CancellationToken cancellation) =>
        PlanPool(problem, throttleLimit ?? 1) is { } createPool
            ? new PooledEvaluator(createPool(cancellation))
            : new SerialEvaluator(Guarded(problem), cancellation);

    public IStudyRunner CreateStudyRunner(ProblemDefinition problem) =>
        PlanPool(problem, throttleLimit ?? (problem.Objective.UsesEveryCore ? null : 1)) is { } createPool
            ? new ThreadedStudyRunner(createPool)
            : new SerialStudyRunner(Guarded(problem));

    private ProblemDefinition Guarded(ProblemDefinition problem)
    {
        var serialOptions = options with { Preferences = _notices.GivenPreferences(), RelaysMessages = _notices.FillsVariables };
        return GuardedObjective.Around(problem, serialOptions, _notices.Deliver);
    }

    /// <summary>Null where the cmdlet's own thread does the work.</summary>
    /// <param name="workers">On each machine; null for one on each of its cores.</param>
    private Func<CancellationToken, WorkerPool>? PlanPool(ProblemDefinition problem, int? workers)
    {
        SubmittedValue.Refuse(problem);
        var threads = workers ?? Environment.ProcessorCount;
        if (sessions is null && threads == 1)
        {
            return null;
        }

        if ((problem.Objective as UserObjective)?.FindObstacle() is { } obstacle)
        {
            throw obstacle;
        }

        var location = WorkingLocation.Of(cmdlet.SessionState);
        var workersOptions = options with { Preferences = _notices.WorkerPreferences() };
        if (sessions is not null)
        {
            return new SessionWorkers(sessions, problem, workers, workersOptions, location, _notices.Deliver).CreatePool;
        }

        var settings = (problem.Objective as UserObjective)?.Scripts.ToDictionary(script => script.Role, ShellSettings.Of);
        var threadsOptions = workersOptions with { Settings = settings };
        return cancellation => ThreadWorkers.CreatePool(problem, threads, threadsOptions, location, _notices.Deliver, cancellation);
    }
}
