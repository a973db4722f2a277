using System.Diagnostics;
using TwinkleGa.Core.Search.Bayesian;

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
        // The first trials' times decide whether models pay. Reading the clock for all would cost as much as a fast evaluation.
        if (trial.Number <= ModelBudget.MostPoints)
        {
            ScoreAndTime(trial);
        }
        else
        {
            _scorer.Score(trial);
        }

        trial.Complete(_tolerance);
    }

    public void Dispose() => _scorer.Dispose();

    private void ScoreAndTime(Trial trial)
    {
        var started = Stopwatch.GetTimestamp();
        _scorer.Score(trial);

        // A time of 0 would mean that none is known.
        trial.Seconds = Math.Max(Stopwatch.GetTimestamp() - started, 1.0) / Stopwatch.Frequency;
    }
}
