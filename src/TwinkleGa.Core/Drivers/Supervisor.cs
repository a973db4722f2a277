using System.Diagnostics;

namespace TwinkleGa.Core.Drivers;

/// <summary>
/// A run's link to the outside: cancellation, the clock, and a heartbeat for progress. Timers raise flags,
/// because reading the clock would cost as much as a fast evaluation.
/// </summary>
internal sealed class Supervisor : IDisposable
{
    public static readonly TimeSpan HeartbeatInterval = TimeSpan.FromMilliseconds(300);

    // The longest wait that a timer accepts is 49 days.
    public const double LongestTimerSeconds = 4e6;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly double _maxSeconds;
    private readonly Action? _heartbeat;
    private readonly Timer? _heartbeatTimer;
    private readonly Timer? _deadlineTimer;
    private volatile bool _isHeartbeatDue;
    private volatile bool _isDeadlineNear;

    /// <param name="heartbeat">Called on the run's own thread, a few times a second at most.</param>
    public Supervisor(double? maxSeconds, Action? heartbeat, CancellationToken cancellation)
    {
        _heartbeat = heartbeat;
        Cancellation = cancellation;
        _maxSeconds = maxSeconds ?? double.PositiveInfinity;
        if (heartbeat is not null)
        {
            _heartbeatTimer = new Timer(_ => _isHeartbeatDue = true, null, HeartbeatInterval, HeartbeatInterval);
        }

        if (maxSeconds is { } seconds)
        {
            var wait = TimeSpan.FromSeconds(Math.Min(seconds, LongestTimerSeconds));
            _deadlineTimer = new Timer(_ => _isDeadlineNear = true, null, wait, Timeout.InfiniteTimeSpan);
        }
    }

    public CancellationToken Cancellation { get; }

    public double ElapsedSeconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public bool IsOutOfTime => _isDeadlineNear && ElapsedSeconds >= _maxSeconds;

    /// <summary>Throws when cancelled, beats when a heartbeat is due, and says whether time is left.</summary>
    [MethodImpl(Jit.Inlined)]
    public bool MayContinue()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (_isHeartbeatDue)
        {
            _isHeartbeatDue = false;
            _heartbeat?.Invoke();
        }

        return !IsOutOfTime;
    }

    public void Dispose()
    {
        _heartbeatTimer?.Dispose();
        _deadlineTimer?.Dispose();
    }
}
