using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;
using TwinkleGa.Core.Workers;

namespace TwinkleGa.Core.Tests;

internal static class Runner
{
    public static ProblemDefinition Problem(Formula formula, params Variable[] variables) =>
        new("Test", new SearchSpace(variables), new NativeObjective(formula));

    public static ThreadedStudyRunner OnTwoThreads(ProblemDefinition problem) =>
        new(cancellation => new WorkerPool(
            2, Enumerable.Repeat<Action<WorkerPool>>(pool => pool.Serve(problem, work => work()), 2), cancellation));

    public static GenerationReport Last(RunRequest request)
    {
        using var evaluator = new SerialEvaluator(request.Problem, CancellationToken.None);
        using var run = new BatchDriver(request, evaluator, CancellationToken.None);
        return run.Finish();
    }

    public static List<GenerationReport> Rows(RunRequest request, bool includePopulation = false)
    {
        using var evaluator = new SerialEvaluator(request.Problem, CancellationToken.None);
        using var run = new BatchDriver(request, evaluator, CancellationToken.None);
        var rows = new List<GenerationReport>();
        while (run.StopReason is null)
        {
            run.Advance();
            rows.Add(run.Report(includePopulation));
        }

        return rows;
    }
}
