using System.Diagnostics;

namespace TwinkleGa.Commands;

/// <summary>Shows nothing in the first second, and then a few updates a second at most.</summary>
internal sealed class ProgressBar(Cmdlet cmdlet, string activity)
{
    private const int ActivityId = 7457;
    private const double QuietSeconds = 1;
    private const double SecondsBetweenUpdates = 0.25;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double? _lastShown;

    /// <param name="shareDone">Null when the end is not known.</param>
    public void Update(FormattableString status, double? shareDone)
    {
        var now = _clock.Elapsed.TotalSeconds;
        if (now < (_lastShown + SecondsBetweenUpdates ?? QuietSeconds))
        {
            return;
        }

        _lastShown = now;
        var record = new ProgressRecord(ActivityId, activity, FormattableString.Invariant(status));
        if (shareDone is > 0 and var share)
        {
            record.PercentComplete = (int)Math.Min(100 * share, 100);
            record.SecondsRemaining = (int)Math.Clamp(Math.Ceiling(now * (1 - share) / share), 0, int.MaxValue);
        }

        cmdlet.WriteProgress(record);
    }

    public void Complete()
    {
        if (_lastShown is not null)
        {
            cmdlet.WriteProgress(new ProgressRecord(ActivityId, activity, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }
}
