using System.Collections.Concurrent;
using System.Diagnostics;

namespace TwinkleGa.Scripts.Running;

/// <summary>
/// Winds a call down when its pipeline stops: its finally blocks get their time, and its programs are killed. PowerShell alone would
/// cut off a finally block that has begun, kill only the program that it started, and wait for that program's children.
/// </summary>
internal sealed class ProgramWatch : IDisposable
{
    private const long Idle = -1;

    // The clock of a call and that of a process both tick coarsely.
    private const int SlackMilliseconds = 30;

    private const int PollMilliseconds = 50;

    /// <summary>A stopped call that spends so long outside any finally block is taken to wait for a program, in .NET.</summary>
    private static readonly TimeSpan Stuck = TimeSpan.FromSeconds(1);

    private static readonly ConcurrentDictionary<ProgramWatch, bool> Live = [];

    private readonly RunningPipeline _pipeline;
    private readonly Action<object> _relay;
    private readonly Action _unsubscribe;
    private readonly FinallyDetector _finally = new();
    private readonly TaskCompletionSource _callEnded = new();
    private readonly TaskCompletionSource _woundDown = new();
    private readonly string? _linuxThread = LinuxProcesses.CurrentThread();
    private long _callStarted = Idle;
    private volatile bool _hasStopped;
    private volatile bool _hasGivenUp;
    private volatile bool _wasCutOff;

    public ProgramWatch(RunningPipeline pipeline, Action<object> relay)
    {
        _pipeline = pipeline;
        _relay = relay;
        _unsubscribe = pipeline.OnStopping(OnStopping);
        WindowsProcesses.StartTracking();
        Live[this] = true;
    }

    public static IEnumerable<ProgramWatch> All => Live.Keys;

    public int Thread { get; } = Environment.CurrentManagedThreadId;

    /// <summary>When the present call began; null if there is none, or its programs are to be killed.</summary>
    public DateTime? ClaimsSince => _hasGivenUp ? null : CallStart;

    /// <summary>Null between calls.</summary>
    private DateTime? CallStart => Volatile.Read(ref _callStarted) is not Idle and var started
        ? DateTime.UtcNow.AddMilliseconds(started - Environment.TickCount64 - SlackMilliseconds)
        : null;

    public object? Run(Func<object?> call)
    {
        Termination.HoldIfSignalled();
        Interlocked.Exchange(ref _callStarted, Environment.TickCount64);
        try
        {
            var output = _hasStopped ? null : call();
            return _hasStopped ? throw new PipelineStoppedException() : output;
        }
        catch (RuntimeException) when (_hasStopped)
        {
            // What a killed program made the script say is no result.
            throw new PipelineStoppedException();
        }
        finally
        {
            Interlocked.Exchange(ref _callStarted, Idle);
            StoppedCalls.Settle();
            if (_hasStopped)
            {
                AwaitTheStop();
            }
        }
    }

    /// <summary>The call's own thread stops it. Inside a finally block this returns, and the stop follows that block.</summary>
    public void Interrupt()
    {
        _pipeline.BeginStop();
        if (!_finally.IsInside)
        {
            SpinWait.SpinUntil(() => _pipeline.IsStopSignalled);
            throw new PipelineStoppedException();
        }
    }

    public void Dispose()
    {
        Live.TryRemove(this, out _);
        _unsubscribe();
    }

    /// <summary>Returns once the present call has ended.</summary>
    public void Terminate()
    {
        if (CallStart is not null)
        {
            _pipeline.BeginStop();
            SpinWait.SpinUntil(() => _woundDown.Task.IsCompleted || (CallStart is null && !_hasStopped));
        }
    }

    /// <summary>PowerShell's own stop follows when this returns. It would cut off a finally block, so it has to wait.</summary>
    private void OnStopping()
    {
        _hasStopped = true;
        Interlocked.MemoryBarrier();
        try
        {
            if (CallStart is { } since)
            {
                WindDown(since);
                KillPrograms(since);
                if (_callEnded.Task.IsCompleted)
                {
                    // So that the caller's thread can see PowerShell's own stop come.
                    _pipeline.IsStopSignalled = false;
                }
            }
        }
        finally
        {
            _woundDown.TrySetResult();
        }
    }

    private void WindDown(DateTime since)
    {
        var total = Stopwatch.StartNew();
        var outsideFinally = Stopwatch.StartNew();
        var isSignalled = false;
        do
        {
            var isCleaning = _finally.IsInside;
            if (isCleaning && total.Elapsed < CleanUp.Longest)
            {
                _hasGivenUp = false;
                outsideFinally.Restart();
            }
            else if (isCleaning || !isSignalled)
            {
                _wasCutOff |= isCleaning;
                isSignalled = true;
                _pipeline.SignalStop(() => KillCommands(since, _ => true));
            }

            if (outsideFinally.Elapsed > Stuck)
            {
                // Only PowerShell's own stop reaches a pipeline that the script has nested in this one.
                if (!_pipeline.IsInnermost)
                {
                    return;
                }

                KillPrograms(since);
                outsideFinally.Restart();
            }

            // The children of a program that has ended would hold its output open, and so the call, forever.
            KillCommands(since, program => program.HasExited);
        }
        while (!_callEnded.Task.Wait(PollMilliseconds));
    }

    private void AwaitTheStop()
    {
        _callEnded.TrySetResult();
        _woundDown.Task.Wait();
        _pipeline.AwaitSignal();
        if (_wasCutOff)
        {
            _relay(CleanUp.CutOff);
        }

        Termination.HoldIfSignalled();
    }

    private void KillPrograms(DateTime since)
    {
        _hasGivenUp = true;
        KillCommands(since, _ => true);
        LinuxProcesses.ChildrenOf(_linuxThread).ForEach(id => ProgramKiller.Kill(id, since));
        StoppedCalls.Add(Thread, since);
    }

    /// <summary>Kills programs that the script runs as commands, and so waits for.</summary>
    private void KillCommands(DateTime since, Func<Process, bool> isDue) =>
        ProgramKiller.Attempt(() => _pipeline.Programs().ForEach(program => ProgramKiller.Attempt(() =>
        {
            if (isDue(program))
            {
                ProgramKiller.KillWithOrphans(program, since);
            }
        })));
}
