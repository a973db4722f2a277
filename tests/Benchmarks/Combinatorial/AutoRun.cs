using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Benchmarks.Combinatorial;

internal static class AutoRun
{
    public static GenerationReport Finish(ProblemDefinition problem, Variant variant, long seed, int? budget)
    {
        var request = new RunRequest(problem, variant, seed, new StopRules { MaxEvaluations = budget });
        using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
        using var run = new BatchDriver(request, evaluator, CancellationToken.None);
        return run.Finish();
    }

    /// <summary>Infinite where the run found no feasible point.</summary>
    public static double Cost(this GenerationReport report) =>
        report.Best is { Feasible: true } best ? report.Request.Problem.Sign * best.Value : double.PositiveInfinity;
}
