using TwinkleGa.Benchmarks.Combinatorial;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Benchmarks.Plans;

/// <summary>Auto on large plans, with a budget in the process's CPU time. The project tests/OrTools solves the same instances.</summary>
internal sealed class PlansCommand : ICommand
{
    public string Name => "plans";

    public void Run(Options options)
    {
        var rows =
            from kind in PlanKind.All.Concat(PlanKind.OtherForms)
            where options.Includes(kind.Name)
            let runs = Array.ConvertAll(options.Seeds(1), seed => Solve(kind.Problem, seed, options.Seconds))
            select new[]
            {
                kind.Name + (kind.IsHeldOut ? " (held out)" : ""),
                string.Join(' ', runs.Select(run => run.Cost())),
                $"{runs.Average(run => 100 * (run.Cost() / kind.BestKnown - 1)):F2}",
                $"{runs.Average(run => run.Evaluations):N0}",
            };
        Markdown.Table($"Auto in {options.Seconds} CPU seconds", ["Kind", "Costs", "% above the best known", "Evaluations"], rows);
    }

    /// <summary>Stands in for the driver, whose clock would count other processes too.</summary>
    private static GenerationReport Solve(ProblemDefinition problem, int seed, double seconds)
    {
        GC.Collect();
        var started = Environment.CpuUsage.TotalTime;
        using var optimizer = new Optimizer(new RunRequest(problem, Variant.Auto, seed, new StopRules { MaxSeconds = seconds }));
        using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
        for (var (batch, spent) = (0, 0.0); spent < seconds && optimizer.StopReason is null; batch++)
        {
            var trials = optimizer.Ask();
            foreach (var trial in trials)
            {
                evaluator.Score(trial);
            }

            optimizer.Tell(trials);
            if (batch % 32 == 0)
            {
                spent = (Environment.CpuUsage.TotalTime - started).TotalSeconds;
                optimizer.Setup.ShareOfTime = spent / seconds;
            }
        }

        return optimizer.Report(seconds);
    }
}
