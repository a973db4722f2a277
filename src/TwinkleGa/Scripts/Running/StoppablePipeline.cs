using System.Management.Automation.Runspaces;
using System.Runtime.ExceptionServices;

namespace TwinkleGa.Scripts.Running;

/// <summary>Runs .NET code inside a pipeline on the calling thread. Only a pipeline can stop the script blocks that the code calls.</summary>
internal static class StoppablePipeline
{
    private static readonly CmdletInfo Carrier = new("Invoke-GaWork", typeof(CarrierCommand));

    public static Runspace OpenRunspace()
    {
        var runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault());
        runspace.ThreadOptions = PSThreadOptions.UseCurrentThread;
        runspace.Open();
        return runspace;
    }

    /// <param name="shell">Empty, and set to its runspace. It stays the caller's to dispose.</param>
    public static void Run(PowerShell shell, Action<PSCmdlet> work, CancellationToken cancellation)
    {
        ExceptionDispatchInfo? failure = null;
        var hasRun = false;
        shell.AddCommand(Carrier).AddParameter(nameof(CarrierCommand.Work), (Action<PSCmdlet>)Carry).Invoke();
        cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
        if (!hasRun || shell.InvocationStateInfo.State == PSInvocationState.Stopped)
        {
            throw new PipelineStoppedException();
        }

        void Carry(PSCmdlet cmdlet)
        {
            var pipeline = RunningPipeline.Current!;
            using var stopper = cancellation.Register(pipeline.BeginStop);
            try
            {
                hasRun = true;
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
