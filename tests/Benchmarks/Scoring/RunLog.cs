using TwinkleGa.Benchmarks.Problems;

namespace TwinkleGa.Benchmarks.Scoring;

/// <summary>Sees every evaluation of one run, whoever asks for it, and notes when each target is reached.</summary>
internal sealed class RunLog(TestProblem problem, long budget)
{
    private readonly List<long> _hits = [];

    public TestProblem Problem => problem;

    public long Budget => budget;

    public long Evaluations { get; private set; }

    /// <summary>The lowest feasible value.</summary>
    public double Best { get; private set; } = double.PositiveInfinity;

    public bool IsSolved => _hits.Count == problem.Targets.Length;

    public bool IsOver => IsSolved || Evaluations >= budget;

    /// <summary>Has the solver spend the whole budget, and returns the lowest feasible value.</summary>
    public static double Exhaust(TestProblem problem, long budget, ISolver solver, int seed)
    {
        var log = new RunLog(problem with { Targets = [double.NegativeInfinity] }, budget);
        solver.Solve(log, seed);
        return log.Best;
    }

    /// <summary>The share of the targets that were reached within so many evaluations for each variable.</summary>
    public double Share(long perVariable) => (double)_hits.Count(hit => hit <= perVariable * problem.Width) / problem.Targets.Length;

    /// <summary>Takes a completed trial. The rest of a batch after the run is over does not count.</summary>
    public void Record(Trial trial)
    {
        if (IsOver)
        {
            return;
        }

        Evaluations++;
        if (trial.Feasible && trial.Value < Best)
        {
            Best = trial.Value;
            while (!IsSolved && Best <= problem.Targets[_hits.Count])
            {
                _hits.Add(Evaluations);
            }
        }
    }
}
