using System.Management.Automation.Runspaces;
using System.Runtime.ExceptionServices;

namespace TwinkleGa.Scripts.Running;

/// <summary>
/// Runs .NET code inside a pipeline on the calling thread. Only a pipeline can stop the script blocks that the code calls.
/// </summary>
internal static class StoppablePipeline
{
    // Unlike a shell's own streams, a redirection also keeps the messages from the host.
    private const string Script = "& $args[0] -Work $args[1] 3>&1 4>&1 5>&1 6>&1";

    private static readonly CmdletInfo Carrier = new("Invoke-GaWork", typeof(CarrierCommand));

    public static Runspace OpenRunspace()
    {
        var runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault());
        runspace.ThreadOptions = PSThreadOptions.UseCurrentThread;
        runspace.Open();
        return runspace;
    }

    /// <param name="runspace">An idle one; or null to nest in this thread's pipeline.</param>
    /// <param name="relay">Gets each message and non-terminating error as it is written.</param>
    public static void Run(Runspace? runspace, Action<PSCmdlet> work, Action<object> relay, CancellationToken cancellation)
    {
        using var shell = runspace is null ? PowerShell.Create(RunspaceMode.CurrentRunspace) : PowerShell.Create();
        if (runspace is not null)
        {
            shell.Runspace = runspace;
        }

        ExceptionDispatchInfo? failure = null;
        var hasRun = false;
        using var messages = new PSDataCollection<PSObject>();
        messages.DataAdded += (_, _) => messages.ReadAll().ToList().ForEach(message => relay(message.BaseObject));
        shell.Streams.Error.DataAdded += (_, _) => shell.Streams.Error.ReadAll().ToList().ForEach(relay);
        shell.AddScript(Script, useLocalScope: true).AddArgument(Carrier).AddArgument((Action<PSCmdlet>)Carry).Invoke(null, messages);
        cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
        if (!hasRun || shell.InvocationStateInfo.State == PSInvocationState.Stopped)
        {
            throw new PipelineStoppedException();
        }

        void Carry(PSCmdlet cmdlet)
        {
            try
            {
                hasRun = true;
                using var stopper = cancellation.Register(RunningPipeline.Current!.BeginStop);
                work(cmdlet);
            }
            catch (Exception error)
            {
                // PowerShell would wrap it.
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    [Cmdlet(VerbsLifecycle.Invoke, "GaWork")]
    private sealed class CarrierCommand : PSCmdlet
    {
        [Parameter]
        public Action<PSCmdlet> Work { get; set; } = null!;

        protected override void EndProcessing() => Work(this);
    }
}
