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

    /// <summary>The best feasible value within the budget.</summary>
    public double Least { get; private set; } = double.PositiveInfinity;

    public void Record(Trial trial)
    {
        Least = trial.Feasible && !IsOver ? Math.Min(Least, trial.Value) : Least;
        _shares.Add(Math.Max(problem.Share(trial), _shares.LastOrDefault()));
    }

    /// <summary>The share of the targets that the best of the first so many points reaches.</summary>
    public double Share(int evaluations) => _shares.Take(evaluations).LastOrDefault();
}
