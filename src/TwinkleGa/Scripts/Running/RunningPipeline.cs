using System.Diagnostics;
using System.IO.Pipes;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace TwinkleGa.Scripts.Running;

/// <summary>
/// A pipeline that is under way. PowerShell offers no public way to get at one, and the reference library lacks its type.
/// </summary>
internal sealed class RunningPipeline(object pipeline)
{
    private readonly Runspace _runspace = Runspace.DefaultRunspace;

    /// <summary>The innermost pipeline of this thread's runspace.</summary>
    public static RunningPipeline? Current =>
        Runspace.DefaultRunspace is { } runspace && Members.Current.Invoke(runspace, null) is { } current ? new(current) : null;

    public bool IsStopping => Members.State.GetValue(Members.StateInfo.GetValue(pipeline))!.ToString() == "Stopping";

    /// <summary>The flag that scripts and commands heed. PowerShell lowers it for the length of a finally block.</summary>
    public bool IsStopSignalled
    {
        get => (bool)Members.IsSignalled.GetValue(Stopper)!;
        set => Members.IsSignalled.SetValue(Stopper, value);
    }

    public bool IsInnermost => Members.Current.Invoke(_runspace, null) == pipeline;

    private static PrivateMembers.PipelineMembers Members => PrivateMembers.Pipelines;

    private object Stopper => Members.Stopper.GetValue(pipeline)!;

    /// <summary>The pipes through which PowerShell reads a program.</summary>
    public static IEnumerable<PipeStream> OutputPipes(Process program) => new[] { Members.ProgramOutput, Members.ProgramErrors }
        .Select(reader => ((StreamReader?)reader.GetValue(program))?.BaseStream)
        .OfType<PipeStream>();

    /// <summary>It has a thread of its own, since a callback of <see cref="OnStopping"/> may take its time.</summary>
    public void BeginStop() => new Thread(() => Members.StopAsync.Invoke(pipeline, null)) { IsBackground = true }.Start();

    /// <summary>If a stopping pipeline's thread went on before the signal, that would cut off the next finally block.</summary>
    public void AwaitSignal() => SpinWait.SpinUntil(() => !IsStopping || IsStopSignalled, TimeSpan.FromSeconds(1));

    /// <summary>Stops the running commands. The script cannot leave one meanwhile, and take a killed program for a failed one.</summary>
    /// <param name="first">Runs while the programs' family tree is still whole.</param>
    public void SignalStop(Action first)
    {
        lock (Members.StopperLock.GetValue(Stopper)!)
        {
            first();
            Members.Signal.Invoke(Stopper, null);
        }
    }

    /// <summary>Calls back on the stopping thread, before any command hears of the stop. Returns the way to unsubscribe.</summary>
    public Action OnStopping(Action callback)
    {
        EventHandler<EventArgs> handler = (_, _) =>
        {
            if (IsStopping)
            {
                callback();
            }
        };
        var typed = Delegate.CreateDelegate(Members.StateChanged.EventHandlerType!, handler.Target, handler.Method);
        Members.StateChanged.AddEventHandler(pipeline, typed);
        return () => Members.StateChanged.RemoveEventHandler(pipeline, typed);
    }

    /// <summary>The programs that the pipeline is running as commands. Another thread may ask.</summary>
    public List<Process> Programs()
    {
        lock (Members.StopperLock.GetValue(Stopper)!)
        {
            var commands = Items(Members.Processors, Stopper).SelectMany(processor => Items(Members.Commands, processor));
            var nativeCommands = commands.Where(Members.Program.DeclaringType!.IsInstanceOfType);
            return [.. nativeCommands.Select(Members.Program.GetValue).OfType<Process>()];
        }
    }

    // PowerShell drops a processor's commands when it disposes it.
    private static IEnumerable<object> Items(FieldInfo field, object owner) => (IEnumerable<object>?)field.GetValue(owner) ?? [];
}
