using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>Workers that finish in a seeded random order, on the calling thread.</summary>
internal sealed class SimulatedWorkers(ProblemDefinition problem, int capacity, Random random) : IAsynchronousEvaluator
{
    private readonly SerialEvaluator _evaluator = new(problem, CancellationToken.None);
    private readonly List<Trial> _underWay = [];

    public int Capacity => capacity;

    public double IdleShare => 0;

    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        var shuffled = trials.ToArray();
        random.Shuffle(shuffled);
        _evaluator.Evaluate(shuffled, supervisor, completed);
    }

    public void Start(Trial trial) => _underWay.Add(trial);

    public Trial? Collect()
    {
        var trial = _underWay[random.Next(_underWay.Count)];
        _underWay.Remove(trial);
        _evaluator.Score(trial);
        return trial;
    }

    public void Stop() => _underWay.Clear();

    public void Dispose() => _evaluator.Dispose();
}
