using TwinkleGa.Core.Workers;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers;

/// <summary>
/// Workers in this process. Where the objective needs PowerShell, each has a runspace, and one pipeline for its whole life.
/// </summary>
internal static class ThreadWorkers
{
    /// <param name="deliver">Called on the thread of the pool's owner, but for a warning about a stopped pool's clean-up.</param>
    public static WorkerPool CreatePool(
        ProblemDefinition problem,
        int count,
        CallOptions options,
        WorkingLocation workingLocation,
        Action<Notice> deliver,
        CancellationToken cancellation)
    {
        return new WorkerPool(count, Enumerable.Repeat<Action<WorkerPool>>(RunWorker, count), cancellation);

        void RunWorker(WorkerPool pool)
        {
            var needsRunspace = problem.Objective.Kind == EvaluatorKind.PowerShell;
            pool.Serve(GuardedObjective.Around(problem, options, Notify), needsRunspace ? InRunspace : work => work());

            void Notify(Notice notice)
            {
                // The owner of a stopped pool takes no more posts.
                if (notice.Kind == NoticeKind.CleanUp && pool.Cancellation.IsCancellationRequested)
                {
                    deliver(notice);
                    return;
                }

                pool.Post(() => deliver(notice));
            }

            void InRunspace(Action work)
            {
                using var runspace = StoppablePipeline.OpenRunspace();
                StoppablePipeline.Run(runspace, cmdlet =>
                {
                    workingLocation.Enter(cmdlet.SessionState);
                    var preferences = options.Preferences.Append(new("ProgressPreference", ActionPreference.SilentlyContinue));
                    foreach (var (name, preference) in preferences)
                    {
                        cmdlet.SessionState.PSVariable.Set($"global:{name}", preference);
                    }

                    work();
                }, record => Notify(Notice.Of(record)), pool.Cancellation);
            }
        }
    }
}
