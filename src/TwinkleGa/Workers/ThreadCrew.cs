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
                Relay(shell.Streams, Notify);
                StoppablePipeline.Run(shell, cmdlet =>
                {
                    whereabouts.Enter(cmdlet.SessionState);
                    foreach (var (name, preference) in policy.Preferences.Append(new("ProgressPreference", ActionPreference.SilentlyContinue)))
                    {
                        cmdlet.SessionState.PSVariable.Set($"global:{name}", preference);
                    }

                    work();
                }, crew.Cancellation);
            }
        }
    }

    private static void Relay(PSDataStreams streams, Action<Notice> notify)
    {
        Drain(streams.Warning, record => new Notice(NoticeKind.Warning, record.Message));
        Drain(streams.Verbose, record => new Notice(NoticeKind.Verbose, record.Message));
        Drain(streams.Debug, record => new Notice(NoticeKind.Debug, record.Message));
        Drain(streams.Information, Notice.Of);
        Drain(streams.Error, Notice.Of);

        void Drain<T>(PSDataCollection<T> stream, Func<T, Notice> read) => stream.DataAdded += (_, _) => stream.ReadAll().Select(read).ToList().ForEach(notify);
    }
}
