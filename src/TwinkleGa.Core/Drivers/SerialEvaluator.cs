using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Drivers;

/// <summary>Scores one trial after another on the calling thread.</summary>
internal sealed class SerialEvaluator(ProblemDefinition problem, CancellationToken cancellation) : IEvaluator
{
    private readonly Scorer _scorer = problem.Objective.CreateScorer(cancellation);
    private readonly ConstraintTolerance _tolerance = problem.ConstraintTolerance;

    [MethodImpl(Jit.Hot)]
    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        foreach (var trial in trials)
        {
            if (!supervisor.MayContinue())
            {
                return;
            }

            Score(trial);
            completed?.Invoke(trial);
        }
    }

    [MethodImpl(Jit.Inlined)]
    public void Score(Trial trial)
    {
        _scorer.Score(trial);
        trial.Complete(_tolerance);
    }

    public void Dispose() => _scorer.Dispose();
}
