using System.Diagnostics;

namespace TwinkleGa.Workers;

/// <summary>
/// One token for a series of timed evaluations, which the first slow one cancels. CancelAfter with TryReset would not do:
/// a reset drops the callbacks that a scorer registered when it was made.
/// </summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly TimeSpan _allowed;
    private readonly Timer _timer;
    private long? _started;

    public Deadline(TimeSpan allowed, CancellationToken cancellation)
    {
        _allowed = allowed;
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _timer = new Timer(_ => Check());
    }

    public CancellationToken Token => _source.Token;

    public void Start()
    {
        lock (_source)
        {
            _started = Stopwatch.GetTimestamp();
            _timer.Change(_allowed, Timeout.InfiniteTimeSpan);
        }
    }

    /// <summary>Says whether the evaluation ended in time. If so, the token is good for another.</summary>
    public bool Stop()
    {
        lock (_source)
        {
            _started = null;
            return !_source.IsCancellationRequested;
        }
    }

    public void Dispose()
    {
        Stop();
        _timer.Dispose();
        _source.Dispose();
    }

    // The timer may ring early, or for an evaluation that has ended.
    private void Check()
    {
        lock (_source)
        {
            if (_started is not { } started)
            {
                return;
            }

            if ((_allowed - Stopwatch.GetElapsedTime(started)).TotalMilliseconds is > 0 and var left)
            {
                _timer.Change((long)Math.Ceiling(left), Timeout.Infinite);
            }
            else
            {
                _source.Cancel();
            }
        }
    }
}
