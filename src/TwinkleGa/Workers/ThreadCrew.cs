using TwinkleGa.Core.Runs.Crews;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers;

/// <summary>Workers in this process. Where the objective needs PowerShell, each has a runspace, and one pipeline for its whole life.</summary>
internal static class ThreadCrew
{
    /// <param name="deliver">Called on the thread of the crew's owner.</param>
    public static Crew Hire(ProblemDefinition problem, int count, EvaluationPolicy policy, Whereabouts whereabouts, Action<Notice> deliver, CancellationToken cancellation)
    {
        return new Crew(count, Enumerable.Repeat<Action<Crew>>(Shift, count), cancellation);

        void Shift(Crew crew)
        {
            crew.Serve(GuardedObjective.Around(problem, policy, Notify), problem.Objective.Kind == EvaluatorKind.PowerShell ? InRunspace : work => work());

            void Notify(Notice notice) => crew.Post(() => deliver(notice));

            void InRunspace(Action work)
            {
                using var runspace = StoppablePipeline.OpenRunspace();
                using var shell = PowerShell.Create();
                shell.Runspace = runspace;
                StoppablePipeline.Run(shell, cmdlet =>
                {
                    whereabouts.Enter(cmdlet.SessionState);
                    foreach (var (name, preference) in policy.Preferences.Append(new("ProgressPreference", ActionPreference.SilentlyContinue)))
                    {
                        cmdlet.SessionState.PSVariable.Set($"global:{name}", preference);
                    }

                    work();
                }, record => Notify(Notice.Of(record)), crew.Cancellation);
            }
        }
    }
}
