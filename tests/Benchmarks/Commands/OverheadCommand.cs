using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>A variant's own CPU time: that of whole runs, less that of as many bare calls of the function.</summary>
internal sealed class OverheadCommand : ICommand
{
    private const int Evaluations = 100_000;

    private static readonly string[] Functions = ["Sphere", "Rosenbrock", "Rastrigin", "LargestDeviation"];

    public string Name => "overhead";

    public void Run(Options options)
    {
        foreach (var solver in Solvers.Named(options))
        {
            // The first pass only lets the runtime finish compiling.
            _ = Measure(solver, 10, options);
            var (small, large) = (Measure(solver, 10, options), Measure(solver, 1000, options with { SeedCount = 1 }));
            Markdown.Table($"{solver.Name}: runs of {Evaluations:N0} evaluations",
                ["Function", "n", "Own µs per evaluation", "CPU s per run", "Distance to the optimal value"],
                small.Concat(large).Select(cost => new[]
                {
                    cost.Name, $"{cost.Width}", $"{cost.Microseconds:F2}", $"{cost.Seconds:F2}", $"{cost.Error:G2}",
                }));
            var (overhead, seconds) = (small.Max(cost => cost.Microseconds), large.Max(cost => cost.Seconds));
            Markdown.Target("under 5 µs an evaluation at n = 10", $"at most {overhead:F2}", overhead < 5);
            Markdown.Target("a run at n = 1,000 takes under a minute", $"at most {seconds:F1} s", seconds < 60);
        }
    }

    private static List<Cost> Measure(ISolver solver, int dimension, Options options) =>
    [
        .. Functions.Where(options.Includes).Select(name =>
        {
            var problem = FunctionSet.Get(name, dimension, options.FirstSeed);
            var (seeds, best) = (options.Seeds(Scorecard.DefaultSeeds), 0.0);
            double MeanBest() => seeds.Average(seed => RunLog.Exhaust(problem, Evaluations, solver, seed));
            var seconds = CpuSeconds(() => best = MeanBest()) / seeds.Length;
            var microseconds = 1e6 * (seconds - BareSeconds(problem.Definition)) / Evaluations;
            return new Cost(name, dimension, seconds, microseconds, best - problem.Optimum);
        }),
    ];

    private static double BareSeconds(ProblemDefinition problem)
    {
        var trial = new Trial(problem.Space.Width);
        trial.Reset(new Placement(problem.Space.Width, new RandomSource(1)).Point(), 0);
        using var scorer = problem.Objective.CreateScorer(CancellationToken.None);
        return CpuSeconds(() =>
        {
            for (var call = 0; call < Evaluations; call++)
            {
                scorer.Score(trial);
            }
        });
    }

    private static double CpuSeconds(Action work)
    {
        var started = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - started).TotalSeconds;
    }

    private sealed record Cost(string Name, int Width, double Seconds, double Microseconds, double Error);
}
