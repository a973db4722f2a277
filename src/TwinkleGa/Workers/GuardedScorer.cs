using System.Diagnostics;
using TwinkleGa.Objectives;

namespace TwinkleGa.Workers;

/// <summary>Times an evaluation, stops one that is slow, and turns that or an error into a failure.</summary>
internal sealed class GuardedScorer : Scorer
{
    private readonly GuardedObjective _objective;
    private readonly EvaluationPolicy _policy;
    private readonly CancellationToken _cancellation;
    private CancellationTokenSource _deadline;
    private Scorer _scorer;
    private bool _hasFailed;

    public GuardedScorer(GuardedObjective objective, CancellationToken cancellation)
    {
        (_objective, _policy, _cancellation) = (objective, objective.Policy, cancellation);
        _deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _scorer = objective.CreateBareScorer(_deadline.Token);
    }

    public override void Score(Trial trial)
    {
        var started = _policy.IsClocked ? Stopwatch.GetTimestamp() : 0;
        var fault = Attempt(trial);
        trial.Seconds = _policy.IsClocked ? Stopwatch.GetElapsedTime(started).TotalSeconds : 0;
        if (_policy.TimeoutSeconds is { } seconds && !_deadline.TryReset())
        {
            _cancellation.ThrowIfCancellationRequested();
            Renew();
            Fail(trial, FormattableString.Invariant($"It was stopped after -EvaluationTimeoutSeconds {seconds}."));
        }
        else if (fault is not null)
        {
            Fail(trial, fault.InnerException?.Message ?? fault.Message);
        }
    }

    public override void Dispose()
    {
        _scorer.Dispose();
        _deadline.Dispose();
        base.Dispose();
    }

    /// <summary>A terminal sends Ctrl+C to the objective's programs too, and they may hear of it before we do.</summary>
    private static bool WasInterrupted(FaultException fault) =>
        fault.InnerException is { } cause && cause.GetType().GetProperty("ExitCode")?.GetValue(cause) is 130 or unchecked((int)0xC000013A);

    private FaultException? Attempt(Trial trial)
    {
        using var options = _objective.Options.Apply();
        try
        {
            if (_policy.TimeoutSeconds is { } seconds)
            {
                _deadline.CancelAfter(TimeSpan.FromSeconds(seconds));
            }

            _scorer.Score(trial);
            return null;
        }
        catch (Exception error) when (error is OperationCanceledException or FaultException && _deadline.IsCancellationRequested && !_cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (FaultException fault) when (_policy.ContinueOnError && EvaluationFault.IsOfOnePoint(fault))
        {
            _cancellation.WaitHandle.WaitOne(WasInterrupted(fault) ? 500 : 0);
            _cancellation.ThrowIfCancellationRequested();
            return fault;
        }
    }

    /// <summary>A token cannot be cancelled twice, and a scorer keeps the one that it was made with.</summary>
    private void Renew()
    {
        _scorer.Dispose();
        _deadline.Dispose();
        _deadline = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
        _scorer = _objective.CreateBareScorer(_deadline.Token);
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
