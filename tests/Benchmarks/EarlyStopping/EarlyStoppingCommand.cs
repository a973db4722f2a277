using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Benchmarks.EarlyStopping;

/// <summary>Auto with and without -EarlyStopping, beside Optuna's pruners, at equal numbers of steps.</summary>
internal sealed class EarlyStoppingCommand : ICommand
{
    /// <summary>The budget, in whole curves.</summary>
    private const int Trials = 60;

    /// <summary>A run that comes nearer than this gains no more, so that one problem cannot decide the mean.</summary>
    private const double LeastRegret = 1e-4;

    public string Name => "early-stopping";

    public void Run(Options options)
    {
        var problems = CurveProblem.All.Where(problem => options.Includes(problem.Name)).ToList();
        List<CurveRun> Solve(Action<CurveRun> solve)
        {
            var runs = problems.SelectMany(problem => options.Seeds(10).Select(seed => new CurveRun(problem, seed, Trials))).ToList();
            runs.ForEach(solve);
            return runs;
        }

        var stopped = Solve(run => SolveWithAuto(run, stopsEarly: true));
        List<(string Name, List<CurveRun> Runs, int Curves)> columns =
        [
            ("Stopped, a quarter", stopped, Trials / 4), ("Stopped, half", stopped, Trials / 2), ("Stopped", stopped, Trials),
            ("Unstopped", Solve(run => SolveWithAuto(run, stopsEarly: false)), Trials),
        ];
        if (options.Python is { } python)
        {
            using var optuna = StartOptuna(python);
            columns.Add(("Optuna, median", Solve(run => SolveWithOptuna(optuna, "median", run)), Trials));
            columns.Add(("Optuna, Hyperband", Solve(run => SolveWithOptuna(optuna, "hyperband", run)), Trials));
            optuna.StandardInput.Close();
        }

        double[] Regrets(CurveProblem? only) => [.. columns.Select(column => column.Runs.Where(run => (only ?? run.Problem) == run.Problem)
            .Select(run => Math.Max(run.Regret(column.Curves), LeastRegret)).GeometricMean())];
        Markdown.Table($"Distance from the best value after the steps of {Trials} whole trials (geometric mean)",
            ["Problem", .. columns.Select(column => column.Name)],
            problems.Append(null).Select(problem => (string[])[problem?.Name ?? "All", .. Regrets(problem).Select(mean => $"{mean:F4}")]));
        var all = Regrets(null);
        Markdown.Target("the unstopped result in half the steps", $"{all[1]:F4} against {all[3]:F4}", all[1] <= all[3]);
        Markdown.Target("the unstopped result in a quarter of the steps", $"{all[0]:F4} against {all[3]:F4}", all[0] <= all[3]);
        if (all[4..] is { Length: > 0 } peers)
        {
            Markdown.Target("ahead of both pruners", $"{all[2]:F4} against {peers.Min():F4}", all[2] < peers.Min());
        }
    }

    private static void SolveWithAuto(CurveRun run, bool stopsEarly)
    {
        var box = new SearchSpace([new Variable("x", 0, 1, dimension: run.Problem.Width)]);
        var problem = new ProblemDefinition(run.Problem.Name, box, run) { Noisy = run.Problem.Noise > 0, EarlyStopping = stopsEarly };
        var rules = new StopRules { MaxEvaluations = stopsEarly ? ModelBudget.MostPoints : Trials };
        using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
        using var driver = new BatchDriver(new RunRequest(problem, Variant.Auto, run.Seed, rules), evaluator, CancellationToken.None);
        while (!run.IsOver && driver.StopReason is null)
        {
            driver.Advance();
        }
    }

    private static Process StartOptuna(string python) => Process.Start(
        new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "Peers", "optuna_pruners.py")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1" },
        })!;

    private static void SolveWithOptuna(Process optuna, string pruner, CurveRun run)
    {
        optuna.StandardInput.WriteLine($"{pruner} {run.Seed} {run.Problem.Width} {run.Problem.Steps} {Trials}");
        while (!run.IsOver)
        {
            var point = Receive();
            var curve = run.Measure(point);
            optuna.StandardInput.WriteLine(string.Join(' ', curve));
            run.Record(point, curve, (int)Receive()[0]);
        }

        double[] Receive() =>
            Array.ConvertAll(optuna.StandardOutput.ReadLine()!.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
    }
}
