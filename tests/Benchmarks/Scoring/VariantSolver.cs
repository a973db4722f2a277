using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Benchmarks.Scoring;

internal sealed class VariantSolver(Variant variant) : ISolver
{
    public string Name => variant.Name;

    public void Solve(RunLog log, int seed)
    {
        var problem = log.Problem.Definition with { Objective = new WatchedObjective(log) };
        var rules = new StopRules { MaxEvaluations = log.Budget, Target = log.Problem.Targets[^1] };
        _ = new SerialStudyRunner().RunAll([new RunRequest(problem, variant, seed, rules)], _ => { }, CancellationToken.None).Single();
    }

    private sealed class WatchedObjective(RunLog log) : Objective
    {
        private readonly Objective _inner = log.Problem.Definition.Objective;

        public override EvaluatorKind Kind => _inner.Kind;

        public override IReadOnlyList<string> Constraints => _inner.Constraints;

        public override Scorer CreateScorer(CancellationToken cancellation) =>
            new WatchedScorer(_inner.CreateScorer(cancellation), log);
    }

    private sealed class WatchedScorer(Scorer inner, RunLog log) : Scorer
    {
        public override void Score(Trial trial)
        {
            inner.Score(trial);
            trial.Complete(log.Problem.Definition.ConstraintTolerance);
            log.Record(trial);
        }
    }
}
