using System.Diagnostics;
using TwinkleGa.Objectives;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers;

/// <summary>
/// Stands in for a problem's objective in an evaluator. It times an evaluation, stops one that is slow, and turns that or an error
/// into a failure.
/// </summary>
internal sealed class GuardedObjective(ProblemDefinition problem, CallOptions options) : Objective
{
    public override EvaluatorKind Kind => problem.Objective.Kind;

    public override IReadOnlyList<string> Constraints => problem.Objective.Constraints;

    /// <param name="notify">Called on the scorer's thread.</param>
    public static ProblemDefinition Around(ProblemDefinition problem, CallOptions options, Action<Notice> notify) =>
        problem with { Objective = new GuardedObjective(problem, options with { Relay = record => notify(Notice.Of(record)) }) };

    // Options that ask for nothing cost nothing.
    public override Scorer CreateScorer(CancellationToken cancellation) =>
        options is { TimeoutSeconds: null, ContinueOnError: false, IsClocked: false }
            ? CreateBareScorer(cancellation)
            : new GuardedScorer(problem.Space, options, CreateBareScorer, cancellation);

    private Scorer CreateBareScorer(CancellationToken cancellation) => problem.Objective is UserObjective user
        ? user.CreateScorer(options, cancellation)
        : problem.Objective.CreateScorer(cancellation);

    private sealed class GuardedScorer(
        SearchSpace space, CallOptions options, Func<CancellationToken, Scorer> create, CancellationToken cancellation) : Scorer
    {
        // The exit codes of a program that Ctrl+C has ended: 128 + SIGINT, and STATUS_CONTROL_C_EXIT.
        private const int UnixInterruptCode = 130;
        private const int WindowsInterruptCode = unchecked((int)0xC000013A);
        private const int InterruptGraceMilliseconds = 500;

        private (Scorer Scorer, CancellationTokenSource Stop) _inner = Prepare(create, cancellation);
        private bool _hasFailed;

        protected override IDisposable?[] Owned => [_inner.Scorer, _inner.Stop];

        private bool HasTimedOut => _inner.Stop.IsCancellationRequested && !cancellation.IsCancellationRequested;

        public override void Score(Trial trial)
        {
            var started = options.IsClocked ? Stopwatch.GetTimestamp() : 0;
            var fault = Attempt(trial);
            trial.Seconds = options.IsClocked ? Stopwatch.GetElapsedTime(started).TotalSeconds : 0;
            if (options.TimeoutSeconds is not null && _inner.Stop.IsCancellationRequested)
            {
                cancellation.ThrowIfCancellationRequested();

                // A token cannot be cancelled twice, and a scorer keeps the one that it was made with.
                Dispose();
                _inner = Prepare(create, cancellation);
                Fail(trial, Invariant.Text($"It was stopped after -EvaluationTimeoutSeconds {options.TimeoutSeconds}."));
            }
            else if (fault is not null)
            {
                Fail(trial, EvaluationFault.Reason(fault));
            }
        }

        private static (Scorer, CancellationTokenSource) Prepare(Func<CancellationToken, Scorer> create, CancellationToken cancellation)
        {
            var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            return (create(stop.Token), stop);
        }

        /// <summary>A terminal sends Ctrl+C to the objective's programs too, and they may hear of it before we do.</summary>
        private static bool WasInterrupted(FaultException fault) =>
            fault.InnerException is { } cause
            && cause.GetType().GetProperty("ExitCode")?.GetValue(cause) is UnixInterruptCode or WindowsInterruptCode;

        private FaultException? Attempt(Trial trial)
        {
            try
            {
                // Once the registration is disposed, the timer can no longer cancel the token, which then serves the next evaluation.
                using var timer = options.TimeoutSeconds is { } seconds ? new CancellationTokenSource(TimeSpan.FromSeconds(seconds)) : null;
                using var registration = timer?.Token.Register(_inner.Stop.Cancel);
                _inner.Scorer.Score(trial);
                return null;
            }
            catch (Exception error) when (error is OperationCanceledException or FaultException && HasTimedOut)
            {
                return null;
            }
            catch (FaultException fault) when (options.ContinueOnError && EvaluationFault.IsOfOnePoint(fault))
            {
                cancellation.WaitHandle.WaitOne(WasInterrupted(fault) ? InterruptGraceMilliseconds : 0);
                cancellation.ThrowIfCancellationRequested();
                return fault;
            }
        }

        private void Fail(Trial trial, string error)
        {
            trial.Fail(error);
            if (!_hasFailed)
            {
                _hasFailed = true;
                var text = EvaluationFault.Tell(space, trial, at => $"The evaluation{at} failed: {error}");
                options.Relay(new Notice(NoticeKind.Failure, text));
            }
        }
    }
}
