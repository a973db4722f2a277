using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Runs;

/// <summary>Scores one trial after another on the calling thread.</summary>
internal sealed class SerialEvaluator(ProblemDefinition problem, CancellationToken cancellation) : IEvaluator
{
    private readonly Scorer _scorer = problem.Objective.CreateScorer(cancellation);
    private readonly double _tolerance = problem.ConstraintTolerance;

    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        foreach (var trial in trials)
        {
            if (!supervisor.MayContinue())
            {
                return;
            }

            _scorer.Score(trial);
            trial.Complete(_tolerance);
            completed?.Invoke(trial);
        }
    }

    public void Dispose() => _scorer.Dispose();
}
