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
    private readonly Action _unregister;
    private readonly string? _thread = LinuxProcesses.CurrentThread();
    private readonly int _managedThread = Environment.CurrentManagedThreadId;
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
        _unregister = StoppedCalls.Register(() => _hasStopped ? null : CallStart);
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
            StoppedCalls.Settle();
        }
    }

    public void Dispose()
    {
        _unsubscribe();
        _unregister();
    }

    private void KillPrograms()
    {
        if (CallStart is { } since)
        {
            ForEachProgram(program => ProgramKiller.KillWithOrphans(program, since));
            LinuxProcesses.ChildrenOf(_thread).ForEach(id => ProgramKiller.Kill(id, since));
            StoppedCalls.Add(_managedThread, since);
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
                    ProgramKiller.KillWithOrphans(program, since);
                }
            });
        }
    }

    private void ForEachProgram(Action<Process> kill) =>
        ProgramKiller.Attempt(() => _pipeline.Programs().ForEach(program => ProgramKiller.Attempt(() => kill(program))));
}
