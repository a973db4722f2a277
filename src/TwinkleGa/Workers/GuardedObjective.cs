using TwinkleGa.Objectives;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers;

/// <summary>A problem's objective under a policy.</summary>
/// <param name="notify">Called on the scorer's thread.</param>
internal sealed class GuardedObjective(ProblemDefinition problem, EvaluationPolicy policy, Action<Notice> notify) : Objective
{
    private readonly CallOptions _options =
        new(policy.TimeoutSeconds is not null, policy.RelaysMessages, policy.Preferences, record => notify(Notice.Of(record)))
        {
            Settings = policy.Settings,
        };

    public EvaluationPolicy Policy => policy;

    public override EvaluatorKind Kind => problem.Objective.Kind;

    public override IReadOnlyList<string> Constraints => problem.Objective.Constraints;

    public override IReadOnlyList<string> Names => problem.Objective.Names;

    public override Objective? Preconditions => problem.Objective.Preconditions;

    public override IFit? Fit => problem.Objective.Fit;

    public static ProblemDefinition Around(ProblemDefinition problem, EvaluationPolicy policy, Action<Notice> notify) =>
        problem with { Objective = new GuardedObjective(problem, policy, notify) };

    public override string?[]? FindItems(ScoredPoint scored, int constraint, int count) =>
        problem.Objective.FindItems(scored, constraint, count);

    // A policy that asks for nothing costs nothing.
    public override Scorer CreateScorer(CancellationToken cancellation) =>
        policy is { TimeoutSeconds: null, ContinueOnError: false, IsClocked: false }
            ? CreateBareScorer(cancellation)
            : new GuardedScorer(this, cancellation);

    public Scorer CreateBareScorer(CancellationToken cancellation) => problem.Objective is UserObjective user
        ? user.CreateScorer(_options, cancellation)
        : problem.Objective.CreateScorer(cancellation);

    public void ReportFailure(Trial trial) =>
        notify(new(NoticeKind.Failure, EvaluationFault.Tell(problem.Space, trial, at => $"The evaluation{at} failed: {trial.Error}")));
}
