using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>The stop rule: a search has converged when the second half of its run added next to nothing to the population.</summary>
internal sealed class FrontProgress(int dimension)
{
    // Tuned on the tuning part of the Goals suite. The waits are in evaluations.
    private const double LeastGain = 1e-3;
    private const int WaitBase = 2000;
    private const int WaitPerVariable = 300;
    private const int LongestWait = 100_000;
    private const int WaitFactorWhileInfeasible = 4;
    private const double LeastViolationGain = 0.01;

    private const int ChecksInADoubling = 3;
    private const int Rays = 4096;

    private readonly Queue<Checkpoint> _checkpoints = [];
    private readonly double _wait = Math.Min(WaitBase + WaitPerVariable * dimension, LongestWait);
    private double _nextCheck;

    public bool HasConverged { get; private set; }

    public void Record(long evaluations, ElitePopulation population)
    {
        if (evaluations < Math.Max(_nextCheck, _wait / 2) || population.Scale is not { } scale)
        {
            return;
        }

        _nextCheck = evaluations * Math.Pow(2, 1.0 / ChecksInADoubling);
        var leaders = population.Members[..population.LeaderCount];
        var now = new Checkpoint(Array.ConvertAll(leaders, member => member.Costs), population.Members[0].Violation);
        _checkpoints.Enqueue(now);
        if (_checkpoints.Count > ChecksInADoubling)
        {
            var earlier = _checkpoints.Dequeue();
            HasConverged = leaders.Length > 0
                ? Measure(earlier.Front, scale) >= (1 - LeastGain * (scale.Ideal.Length - 1)) * Measure(now.Front, scale)
                : evaluations >= WaitFactorWhileInfeasible * _wait && !(now.Violation < (1 - LeastViolationGain) * earlier.Violation);
        }
    }

    private static double Measure(double[][] front, GoalScale scale)
    {
        var reference = Array.ConvertAll(scale.Ideal, _ => GoalScale.Reference);
        if (reference.Length <= Hypervolume.MostExactGoals)
        {
            return Hypervolume.Of(front.Select(scale.Apply), reference);
        }

        var region = new SampledRegion(reference, reference, Rays);
        Array.ForEach(front, costs => region.Add(scale.Apply(costs)));
        return region.Volume;
    }

    private sealed record Checkpoint(double[][] Front, double Violation);
}
