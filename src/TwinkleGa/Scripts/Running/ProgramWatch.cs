using System.ComponentModel;
using System.Diagnostics;

namespace TwinkleGa.Scripts.Running;

/// <summary>
/// Kills the programs of a call when its pipeline stops. PowerShell kills only the program that it started, and then
/// waits for that program's children to close its output.
/// </summary>
internal sealed class ProgramWatch : IDisposable
{
    private const long Idle = -1;

    // The clock of a call and that of a process both tick coarsely.
    private const int SlackMilliseconds = 30;

    private readonly RunningPipeline _pipeline;
    private readonly Action _unsubscribe;
    private readonly string? _thread = LinuxProcesses.CurrentThread();
    private long _callStarted = Idle;
    private volatile bool _hasStopped;

    public ProgramWatch(RunningPipeline pipeline)
    {
        _pipeline = pipeline;

        // At that moment the programs' family tree is still whole.
        _unsubscribe = pipeline.OnStopping(() =>
        {
            _hasStopped = true;
            KillPrograms();
            if (CallStart is not null)
            {
                new Thread(KillOrphans) { IsBackground = true }.Start();
            }
        });
    }

    /// <summary>Null between calls.</summary>
    private DateTime? CallStart => Volatile.Read(ref _callStarted) is not Idle and var started
        ? DateTime.UtcNow.AddMilliseconds(started - Environment.TickCount64 - SlackMilliseconds)
        : null;

    public object? Run(Func<object?> call)
    {
        Volatile.Write(ref _callStarted, Environment.TickCount64);
        try
        {
            var output = call();
            return _hasStopped ? throw new PipelineStoppedException() : output;
        }
        catch (RuntimeException) when (_hasStopped)
        {
            // What a killed program made the script say is no result, and the script may have started another since.
            KillPrograms();
            throw new PipelineStoppedException();
        }
        finally
        {
            Volatile.Write(ref _callStarted, Idle);
        }
    }

    public void Dispose() => _unsubscribe();

    private static void Attempt(Action kill)
    {
        try
        {
            kill();
        }
        catch (Exception error)
            when (error is InvalidOperationException or ArgumentException or Win32Exception or AggregateException or IOException)
        {
            // It has ended by itself, or is not ours to kill.
        }
    }

    private static void Kill(int id, DateTime ifStartedAfter) => Attempt(() =>
    {
        using var process = Process.GetProcessById(id);
        if (process.StartTime.ToUniversalTime() >= ifStartedAfter)
        {
            process.Kill(entireProcessTree: true);
        }
    });

    private static void KillWithItsWriters(Process program, DateTime since)
    {
        var pipes = RunningPipeline.OutputPipes(program).Select(LinuxProcesses.NameOf).OfType<string>().ToList();
        Attempt(() => program.Kill(entireProcessTree: true));
        LinuxProcesses.WritingTo(pipes).ForEach(id => Kill(id, since));
    }

    private void KillPrograms()
    {
        if (CallStart is { } since)
        {
            ForEachProgram(program => KillWithItsWriters(program, since));
            LinuxProcesses.ChildrenOf(_thread).ForEach(id => Kill(id, since));
        }
    }

    /// <summary>
    /// A program that was just starting escapes <see cref="KillPrograms"/>. PowerShell then kills it alone, and its children
    /// would hold the call forever. One that still runs belongs to a finally block, and may finish.
    /// </summary>
    private void KillOrphans()
    {
        const int PauseMilliseconds = 100;
        for (Thread.Sleep(PauseMilliseconds); CallStart is { } since; Thread.Sleep(PauseMilliseconds))
        {
            ForEachProgram(program =>
            {
                if (program.HasExited)
                {
                    KillWithItsWriters(program, since);
                }
            });
        }
    }

    private void ForEachProgram(Action<Process> kill) =>
        Attempt(() => _pipeline.Programs().ForEach(program => Attempt(() => kill(program))));
}
