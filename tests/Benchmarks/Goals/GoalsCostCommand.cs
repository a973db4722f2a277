using System.Diagnostics;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>The own time and the memory of a long run with three goals, and the rows' hypervolume beside pagmo's.</summary>
internal sealed class GoalsCostCommand : ICommand
{
    private const int TimedEvaluations = 50_000;
    private const int CheckedEvaluations = 2500;
    private const double MostMicroseconds = 50;

    public string Name => "goals-cost";

    public void Run(Options options)
    {
        var suite = new GoalsSuite(options);
        var problem = ScalableProblems.Dtlz2;
        var ours = Microseconds(() => GoalsSuite.Run(problem.Definition, TimedEvaluations, seed: 1).Front!.Spread());
        var peer = Microseconds(() => suite.Pagmo.Solve("nsga2", problem, population: 100, TimedEvaluations, seed: 1));
        Markdown.Target($"under {MostMicroseconds} microseconds an evaluation with three goals",
            $"{ours:F1}, which is {ours / peer:F1} times NSGA-II's {peer:F1}", ours < MostMicroseconds);

        foreach (var each in (GoalsProblem[])[ScalableProblems.Zdt3, problem, ScalableProblems.Dtlz2OfFive])
        {
            CheckHypervolume(suite.Pagmo, each);
        }

        CheckMemory(problem.Definition);
    }

    /// <summary>Processor time, from a cold start, with the objective's own share in it.</summary>
    private static double Microseconds(Action run)
    {
        var before = Process.GetCurrentProcess().TotalProcessorTime;
        run();
        return (Process.GetCurrentProcess().TotalProcessorTime - before).TotalMicroseconds / TimedEvaluations;
    }

    private static void CheckHypervolume(PagmoGoals pagmo, GoalsProblem problem)
    {
        var reference = Array.ConvertAll(problem.Scale.Ideal, _ => GoalScale.Reference);
        var front = GoalsSuite.Run(problem.Definition with { HypervolumeReference = reference }, CheckedEvaluations, seed: 1).Front!;
        var error = Math.Abs(front.Hypervolume / pagmo.Measure(front.Members.Select(member => member.Result.Values), reference) - 1);
        var allowed = reference.Length > Hypervolume.MostExactGoals ? 0.01 : 1e-12;
        Markdown.Target($"the hypervolume of {problem.Name} is within {allowed} of pagmo's",
            $"{error:G2}, {front.Size} points", error < allowed);
    }

    private static void CheckMemory(ProblemDefinition problem)
    {
        var request = new RunRequest(problem, Variant.Auto, Seed: 1, new StopRules { MaxEvaluations = 1_000_000 });
        using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
        using var driver = new BatchDriver(request, evaluator, CancellationToken.None);
        var early = MegabytesAfter(request.Rules.MaxEvaluations!.Value / 4);
        var late = MegabytesAfter(request.Rules.MaxEvaluations.Value);
        Markdown.Target("memory is bounded in a run of a million",
            $"{early:F0} MB after a quarter, {late:F0} MB at the end", late < 1.25 * early);

        double MegabytesAfter(long evaluations)
        {
            while (driver.Optimizer.Evaluations < evaluations)
            {
                driver.Advance();
            }

            return GC.GetTotalMemory(forceFullCollection: true) / 1e6;
        }
    }
}
