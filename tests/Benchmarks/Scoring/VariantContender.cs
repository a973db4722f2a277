using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Benchmarks.Scoring;

internal sealed class VariantContender(Variant variant) : IContender
{
    public string Name => variant.Name;

    public void Solve(Referee referee, int seed)
    {
        var problem = referee.Challenge.Problem with { Objective = new WatchedObjective(referee) };
        var rules = new StopRules { MaxEvaluations = referee.Budget, Target = referee.Challenge.Targets[^1] };
        _ = new SerialStudyRunner().RunAll([new RunRequest(problem, variant, seed, rules)], _ => { }, CancellationToken.None).Single();
    }

    private sealed class WatchedObjective(Referee referee) : Objective
    {
        private readonly Objective _inner = referee.Challenge.Problem.Objective;

        public override EvaluatorKind Kind => _inner.Kind;

        public override IReadOnlyList<string> Constraints => _inner.Constraints;

        public override Scorer CreateScorer(CancellationToken cancellation) => new WatchedScorer(_inner.CreateScorer(cancellation), referee);
    }

    private sealed class WatchedScorer(Scorer inner, Referee referee) : Scorer
    {
        public override void Score(Trial trial)
        {
            inner.Score(trial);
            trial.Complete(referee.Challenge.Problem.ConstraintTolerance);
            referee.Record(trial);
        }
    }
}
