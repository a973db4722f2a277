namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>Scores points for a peer, and remembers the least cost of a feasible one.</summary>
internal sealed class CostMeter(ProblemDefinition problem) : IDisposable
{
    private readonly Scorer _scorer = problem.Objective.CreateScorer(CancellationToken.None);
    private readonly Trial _trial = new(problem.Space.Width);

    public double BestCost { get; private set; } = double.PositiveInfinity;

    /// <summary>The violation is the sum over all constraints.</summary>
    public Fitness Measure(double[] points, int offset = 0)
    {
        _trial.Reset(points, offset);
        _scorer.Score(_trial);
        var violation = 0.0;
        foreach (var comparison in _trial.Comparisons)
        {
            violation += comparison.Violation;
        }

        var cost = problem.Sign * _trial.Value;
        BestCost = violation == 0 ? Math.Min(BestCost, cost) : BestCost;
        return new Fitness(violation, cost);
    }

    public void Dispose() => _scorer.Dispose();
}
