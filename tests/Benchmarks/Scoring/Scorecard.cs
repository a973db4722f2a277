using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Core;

namespace TwinkleGa.Benchmarks.Scoring;

/// <summary>One solver's runs on a set of problems.</summary>
internal sealed record Scorecard(ISolver Solver, IReadOnlyList<RunLog> Runs, int Budget, double CpuSeconds)
{
    public const int DefaultSeeds = 3;

    /// <summary>The mean share of the targets that were reached within the budget.</summary>
    public double Score => Runs.Average(run => run.Share(Budget));

    public static Scorecard OnFunctions(ISolver solver, Options options) =>
        Measure(solver, options, seed => FunctionSet.All(options.Dimensions, seed));

    public static Scorecard OnDesigns(ISolver solver, Options options) => Measure(solver, options, _ => DesignSet.All);

    /// <summary>All evaluations over the solved runs; infinite when none was solved.</summary>
    public double EvaluationsPerSuccess() => (double)Runs.Sum(run => run.Evaluations) / Runs.Count(run => run.IsSolved);

    public Scorecard Where(Func<TestProblem, bool> keep) => this with { Runs = [.. Runs.Where(run => keep(run.Problem))] };

    public static Scorecard Measure(ISolver solver, Options options, Func<int, IEnumerable<TestProblem>> problems)
    {
        var (runs, started) = (new List<RunLog>(), Environment.CpuUsage.TotalTime);
        foreach (var seed in options.Seeds(solver.DefaultSeeds))
        {
            foreach (var problem in problems(seed).Where(problem => options.Includes(problem.Name)))
            {
                runs.Add(new RunLog(problem, (long)options.Budget * problem.Width));
                solver.Solve(runs[^1], seed);
                CheckOptimum(runs[^1]);
            }
        }

        return runs.Count > 0
            ? new(solver, runs, options.Budget, (Environment.CpuUsage.TotalTime - started).TotalSeconds)
            : throw Fault.Argument("NoProblem", $"No problem's name matches --filter {options.Filter}.");
    }

    private static void CheckOptimum(RunLog run)
    {
        if (run.Problem.IsUndercutBy(run.Best))
        {
            throw new InvalidOperationException(
                $"{run.Problem.Name} reached {run.Best}, below its stated optimum {run.Problem.Optimum}.");
        }
    }
}
