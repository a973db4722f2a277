using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Studies;
using TwinkleGa.Core.Workers;
using TwinkleGa.Objectives;
using TwinkleGa.Workers.Sessions;

namespace TwinkleGa.Workers;

/// <summary>Picks who does a cmdlet's work: its own thread, other threads, or remoting sessions.</summary>
internal sealed class WorkerPoolFactory(PSCmdlet cmdlet, int? throttleLimit, LiveSessions? sessions, EvaluationPolicy policy)
{
    private readonly Messenger _messenger = new(cmdlet);

    public IEvaluator CreateEvaluator(ProblemDefinition problem, CancellationToken cancellation) => PlanPool(problem, throttleLimit ?? 1) is { } hire
        ? new PooledEvaluator(hire(cancellation))
        : new SerialEvaluator(Guarded(problem), cancellation);

    public IStudyRunner CreateStudyRunner(ProblemDefinition problem) =>
        PlanPool(problem, throttleLimit ?? (problem.Objective.UsesEveryCore ? null : 1)) is { } hire
            ? new ThreadedStudyRunner(hire)
            : new SerialStudyRunner(Guarded(problem));

    private ProblemDefinition Guarded(ProblemDefinition problem) =>
        GuardedObjective.Around(problem, policy with { Preferences = _messenger.GivenPreferences(), RelaysMessages = _messenger.FillsVariables }, _messenger.Deliver);

    /// <summary>Null where the cmdlet's own thread does the work.</summary>
    /// <param name="workers">On each machine; null for one on each of its cores.</param>
    private Func<CancellationToken, WorkerPool>? PlanPool(ProblemDefinition problem, int? workers)
    {
        if (sessions is null && (workers ?? Environment.ProcessorCount) == 1)
        {
            return null;
        }

        if ((problem.Objective as UserObjective)?.FindObstacle() is { } obstacle)
        {
            throw obstacle;
        }

        var (workingLocation, workersPolicy) = (WorkingLocation.Of(cmdlet.SessionState), policy with { Preferences = _messenger.WorkerPreferences() });
        return sessions is null
            ? cancellation => ThreadWorkers.Hire(problem, workers ?? Environment.ProcessorCount, workersPolicy, workingLocation, _messenger.Deliver, cancellation)
            : new SessionWorkers(sessions, problem, workers, workersPolicy, workingLocation, _messenger.Deliver).Hire;
    }
}
