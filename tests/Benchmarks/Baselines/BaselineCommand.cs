using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search.Bayesian;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Benchmarks.Baselines;

/// <summary>
/// Tuning from defaults: how much of the possible gain the answer still lacks, in percent. The solvers are Auto, Models (Auto
/// without screening), Loop, and with --python TPE and SMAC. Auto runs anew for each budget, which it plans for; the others run
/// once. --budget limits the evaluations.
/// </summary>
internal sealed class BaselineCommand : ICommand
{
    private static readonly int[] Budgets = [50, 100, 150, 300];

    public string Name => "baselines";

    public void Run(Options options)
    {
        var budgets = Array.FindAll(Budgets, budget => budget <= options.Budget);
        var rows = from family in BaselineProblems.Sparse.Concat(BaselineProblems.Conditional)
                   where options.Includes(family.Name)
                   from solver in options.Solvers
                   select Row(family.Name, solver, [.. options.Seeds(10).Select(seed => (family.Build(new(seed)), seed))]);
        string[] header = ["Problem", "Solver", .. budgets.Select(budget => $"{budget}"), "Changes", "CPU ms each"];
        Markdown.Table("Gain missed, in percent", header, rows);

        string[] Row(string name, string solver, (BaselineProblem Problem, int Seed)[] runs)
        {
            var start = Process.GetCurrentProcess().TotalProcessorTime;
            var answers = Array.ConvertAll(runs, run => solver is "Auto" or "Models"
                ? Array.ConvertAll(budgets, budget => Auto(run.Problem, run.Seed, budget, solver == "Models"))
                : Others(run.Problem, run.Seed, solver, budgets, options.Python));
            var each = (Process.GetCurrentProcess().TotalProcessorTime - start).TotalMilliseconds / runs.Length / budgets.Sum();
            double Mean(Func<BaselineProblem, double[][], double> figure) =>
                runs.Zip(answers, (run, found) => figure(run.Problem, found)).Average();
            return
            [
                name, solver, .. budgets.Select((_, at) => $"{100 * Mean((problem, found) => problem.Cost(found[at])):F2}"),
                $"{Mean((problem, found) => problem.Space.Baseline!.CountChanges(found[^1])):F1}", solver == "Auto" ? $"{each:F1}" : "",
            ];
        }
    }

    private static double Measure(BaselineProblem problem, double[] point) =>
        problem.Cost(point) + problem.Noise * problem.Random.NextNormal();

    private static double[] Auto(BaselineProblem problem, int seed, int budget, bool onlyModels)
    {
        var objective = new NativeObjective(point => Measure(problem, point.ToArray()));
        var definition = new ProblemDefinition("Generated", problem.Space, objective) { Noisy = problem.Noise > 0 };
        var variant = onlyModels ? GivenSearch.AsAuto(setup => new BayesianSearch(setup)) : Variant.Auto;
        var request = new RunRequest(definition, variant, seed, new StopRules { MaxEvaluations = budget });
        return new SerialStudyRunner().RunAll([request], _ => { }, CancellationToken.None).Single().Best!.Point;
    }

    /// <summary>Their answer is the best measurement.</summary>
    private static double[][] Others(BaselineProblem problem, int seed, string solver, int[] budgets, string? python)
    {
        List<(double[] Point, double Value)> results = [];
        double Evaluate(double[] settings)
        {
            var point = problem.Space.Canonical(settings);
            results.Add((point, Measure(problem, point)));
            return results[^1].Value;
        }

        if (solver == "Loop")
        {
            Loop(problem.Space, Evaluate, () => results.Count >= budgets[^1]);
        }
        else
        {
            var script = Path.Combine("tests", "Benchmarks", "Peers", "baseline.py");
            Peer(problem, [python!, script, solver, $"{seed}", $"{budgets[^1]}"], Evaluate);
        }

        return Array.ConvertAll(budgets, budget => results.Take(budget).MinBy(result => result.Value).Point);
    }

    /// <summary>Changes one variable at a time and keeps what helps. A number goes a step each way, which halves with each round.</summary>
    private static void Loop(SearchSpace space, Func<double[], double> evaluate, Func<bool> isSpent)
    {
        var best = space.RestingPoint;
        var least = evaluate(best);
        for (var step = 0.25; !isSpent(); step /= 2)
        {
            foreach (var at in Enumerable.Range(0, space.Width).Where(at => space.IsActive(space.Canonical(best), at)))
            {
                var (gene, from) = (space.Genes[at], best[at]);
                var values = gene.Kind == GeneKind.Choice
                    ? Enumerable.Range(0, (int)gene.Levels).Select(item => (double)item)
                    : new[] { -step, step }.Select(share => gene.Decode(gene.Snap(gene.Encode(from) + share * (gene.Upper - gene.Lower))));
                foreach (var value in values.Where(value => value != from))
                {
                    double[] next = [.. best[..at], value, .. best[(at + 1)..]];
                    (best, least) = evaluate(next) is var cost && cost < least ? (next, cost) : (best, least);
                }
            }
        }
    }

    private static void Peer(BaselineProblem problem, string[] command, Func<double[], double> evaluate)
    {
        using var child = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1" },
        })!;
        child.StandardInput.WriteLine(JsonSerializer.Serialize(problem.Space.Variables.Select((variable, at) => new
        {
            items = variable.Choice?.Count,
            lower = variable.LowerBound,
            upper = variable.UpperBound,
            whole = variable.Integer,
            log = variable.LogScale,
            start = variable.DefaultCoordinates![0],
            when = problem.Parents.TryGetValue(at, out var when) ? new[] { when.Parent, when.Item } : null,
        })));
        while (child.StandardOutput.ReadLine() is { } line)
        {
            child.StandardInput.WriteLine(evaluate(JsonSerializer.Deserialize<double[]>(line)!).ToString(CultureInfo.InvariantCulture));
        }

        child.WaitForExit();
        if (child.ExitCode != 0)
        {
            throw new InvalidOperationException("The peer failed.");
        }
    }
}
