using System.Collections;
using System.Diagnostics;
using System.IO.Pipes;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace TwinkleGa.Scripts.Running;

/// <summary>A pipeline that is under way. PowerShell offers no public way to get at one, and the reference library lacks its type.</summary>
internal sealed class RunningPipeline(object pipeline)
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private static readonly MethodInfo Innermost = typeof(Runspace).GetMethod("GetCurrentlyRunningPipeline", Hidden)!;
    private static readonly MethodInfo Stop = Innermost.ReturnType.GetMethod("StopAsync")!;
    private static readonly PropertyInfo StateInfo = Innermost.ReturnType.GetProperty("PipelineStateInfo")!;
    private static readonly PropertyInfo State = StateInfo.PropertyType.GetProperty("State")!;
    private static readonly EventInfo StateChanged = Innermost.ReturnType.GetEvent("StateChanged")!;

    /// <summary>The innermost pipeline of this thread's runspace.</summary>
    public static RunningPipeline? Current => Runspace.DefaultRunspace is { } runspace && Innermost.Invoke(runspace, null) is { } current ? new(current) : null;

    public bool IsStopping => State.GetValue(StateInfo.GetValue(pipeline))!.ToString() == "Stopping";

    /// <summary>The pipes through which PowerShell reads a program.</summary>
    public static IEnumerable<PipeStream> OutputPipes(Process program) =>
        new[] { Field(program, "_standardOutput"), Field(program, "_standardError") }.Select(reader => (reader as StreamReader)?.BaseStream).OfType<PipeStream>();

    public void BeginStop() => Stop.Invoke(pipeline, null);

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
        var typed = Delegate.CreateDelegate(StateChanged.EventHandlerType!, handler.Target, handler.Method);
        StateChanged.AddEventHandler(pipeline, typed);
        return () => StateChanged.RemoveEventHandler(pipeline, typed);
    }

    /// <summary>The programs that the pipeline is running as commands. Another thread may ask.</summary>
    public List<Process> Programs()
    {
        var stopper = Field(pipeline, "_stopper");
        lock (Field(stopper, "_syncRoot") ?? pipeline)
        {
            return [.. Items(stopper, "_stack").SelectMany(processor => Items(processor, "_commands")).Select(command => Field(command, "_nativeProcess")).OfType<Process>()];
        }
    }

    private static object? Field(object? owner, string name) => owner?.GetType().GetField(name, Hidden)?.GetValue(owner);

    private static IEnumerable<object> Items(object? owner, string name) => (Field(owner, name) as IEnumerable)?.Cast<object>() ?? [];
}
