using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using TwinkleGa.Scripts;

namespace TwinkleGa.Workers;

/// <summary>Times an evaluation, stops one that is slow, and turns that or an error into a failure.</summary>
internal sealed class GuardedScorer : Scorer
{
    // The exit codes of a program that Ctrl+C has ended: 128 + SIGINT, and STATUS_CONTROL_C_EXIT.
    private const int UnixInterruptCode = 130;
    private const int WindowsInterruptCode = unchecked((int)0xC000013A);
    private const int InterruptGraceMilliseconds = 500;

    private readonly GuardedObjective _objective;
    private readonly EvaluationPolicy _policy;
    private readonly CancellationToken _cancellation;
    private Deadline? _deadline;
    private Scorer _scorer;
    private bool _hasFailed;

    public GuardedScorer(GuardedObjective objective, CancellationToken cancellation)
    {
        _objective = objective;
        _policy = objective.Policy;
        _cancellation = cancellation;
        Prepare();
    }

    public override void Score(Trial trial)
    {
        var started = _policy.IsClocked ? Stopwatch.GetTimestamp() : 0;
        var fault = Attempt(trial);
        trial.Seconds = _policy.IsClocked ? Stopwatch.GetElapsedTime(started).TotalSeconds : 0;
        if (_deadline?.Stop() == false)
        {
            _cancellation.ThrowIfCancellationRequested();

            // A token cannot be cancelled twice, and a scorer keeps the one that it was made with.
            Dispose();
            Prepare();
            Fail(trial, Invariant.Text($"It was stopped after -EvaluationTimeoutSeconds {_policy.TimeoutSeconds}."));
        }
        else if (fault is not null)
        {
            Fail(trial, EvaluationFault.Reason(fault));
        }
    }

    protected override IDisposable?[] Owned => [_scorer, _deadline];

    /// <summary>A terminal sends Ctrl+C to the objective's programs too, and they may hear of it before we do.</summary>
    private static bool WasInterrupted(FaultException fault) =>
        fault.InnerException is { } cause
        && cause.GetType().GetProperty("ExitCode")?.GetValue(cause) is UnixInterruptCode or WindowsInterruptCode;

    private FaultException? Attempt(Trial trial)
    {
        try
        {
            _deadline?.Start();
            _scorer.Score(trial);
            return null;
        }
        catch (Exception error) when (error is OperationCanceledException or FaultException
            && _deadline?.Stop() == false && !_cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (FaultException fault) when (_policy.ContinueOnError && EvaluationFault.IsOfOnePoint(fault))
        {
            _cancellation.WaitHandle.WaitOne(WasInterrupted(fault) ? InterruptGraceMilliseconds : 0);
            _cancellation.ThrowIfCancellationRequested();
            return fault;
        }
    }

    [MemberNotNull(nameof(_scorer))]
    private void Prepare()
    {
        _deadline = _policy.TimeoutSeconds is { } seconds ? new Deadline(TimeSpan.FromSeconds(seconds), _cancellation) : null;
        _scorer = _objective.CreateBareScorer(_deadline?.Token ?? _cancellation);
    }

    private void Fail(Trial trial, string error)
    {
        trial.Fail(error);
        if (!_hasFailed)
        {
            _hasFailed = true;
            _objective.ReportFailure(trial);
        }
    }
}
