namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>Sees every evaluation of one run, whoever asks for it.</summary>
internal sealed class SmallRun(SmallProblem problem, int seed, int budget)
{
    private readonly List<double> _shares = [];

    public SmallProblem Problem => problem;

    public int Seed => seed;

    public int Budget => budget;

    /// <summary>True once the budget is spent or every target is reached.</summary>
    public bool IsOver => _shares.Count >= budget || _shares.LastOrDefault() == 1;

    public void Record(Trial trial) => _shares.Add(Math.Max(problem.Share(trial), _shares.LastOrDefault()));

    /// <summary>The share of the targets that the best of the first so many points reaches.</summary>
    public double Share(int evaluations) => _shares.Take(evaluations).LastOrDefault();
}
