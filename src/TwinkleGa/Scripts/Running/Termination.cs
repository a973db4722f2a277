using System.Runtime.InteropServices;

namespace TwinkleGa.Scripts.Running;

/// <summary>
/// PowerShell dies of SIGTERM at once. This first stops the calls that are under way, as Ctrl+C would, and holds their threads
/// afterwards: no script goes on, and the process ends with the signal's own exit code.
/// </summary>
internal static class Termination
{
    /// <summary>A process that lives so much longer has a host that handles the signal itself.</summary>
    private static readonly TimeSpan TimeToDie = TimeSpan.FromSeconds(5);

    private static readonly ManualResetEventSlim MayRun = new(initialState: true);
    private static readonly PosixSignalRegistration Registration = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => StopAll());

    public static void HoldIfSignalled()
    {
        GC.KeepAlive(Registration);
        MayRun.Wait();
    }

    private static void StopAll()
    {
        MayRun.Reset();
        Task[] stops = [.. ProgramWatch.All.Select(watch => Task.Factory.StartNew(watch.Terminate, TaskCreationOptions.LongRunning))];
        Task.WaitAll(stops, CleanUp.Longest + TimeToDie);
        _ = Task.Delay(TimeToDie).ContinueWith(_ => MayRun.Set(), TaskScheduler.Default);
    }
}
