using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>Adds noise to the values of the problems without constraints, and scores the reported point by its true value.</summary>
internal sealed class NoiseCommand : ICommand
{
    private const int DefaultSeeds = 3;

    /// <summary>The noise's deviation as a share of a problem's gap.</summary>
    private const double NoiseShare = 0.05;

    private static readonly int[] Budgets = [40, 100];

    public string Name => "noise";

    public void Run(Options options)
    {
        var problems = SmallBudgetsCommand.Chosen(options).FindAll(problem => problem.Relations.Length == 0);
        Markdown.Table(
            "Noise: the reported point's distance from the optimum, and the error of its reported value, in deviations of the noise",
            ["Solver", "Evaluations", "Distance (geometric mean)", "Mean error", "% within 2 standard errors"],
            options.Solvers.SelectMany(solver =>
            {
                var seeds = options.Seeds(DefaultSeeds);
                var runs = problems.SelectMany(problem => seeds.Select(seed => Solve(solver, problem, seed))).ToList();
                return Budgets.Select((budget, index) => Row(solver, budget, runs.ConvertAll(answers => answers[index])));
            }));
    }

    private static string[] Row(string solver, int budget, List<Answer> answers) =>
    [
        solver,
        $"{budget}",

        // A hundredth of the noise is as good as the optimum itself.
        $"{Math.Exp(answers.Average(answer => Math.Log(Math.Max(answer.Distance, 0.01)))):F3}",
        $"{answers.Average(answer => answer.Error):F2}",
        $"{100.0 * answers.Count(answer => Math.Abs(answer.Error) <= 2 * answer.StandardError) / answers.Count:F0}",
    ];

    /// <summary>One run gives the answer at every budget, since a short run is the beginning of a long one.</summary>
    private static List<Answer> Solve(string solver, SmallProblem problem, int seed)
    {
        var definition = problem.Definition;
        var random = new RandomSource(-seed);
        var deviation = NoiseShare * problem.Gap;
        var rules = new StopRules { MaxEvaluations = Budgets[^1] };
        var request = new RunRequest(definition with { Noisy = true }, SmallSolvers.VariantNamed(solver), seed, rules);
        using var optimizer = new Optimizer(request);
        return [.. Budgets.Select(AnswerAfter)];

        Answer AnswerAfter(int budget)
        {
            while (optimizer.Evaluations < budget)
            {
                var trials = optimizer.Ask();
                foreach (var trial in trials)
                {
                    trial.CopyResult(definition.Evaluate(trial.Point.ToArray()));
                    trial.Value += deviation * random.NextNormal();
                }

                optimizer.Tell(trials);
            }

            var best = optimizer.Report(elapsedSeconds: 0).Best!;
            var truth = definition.Evaluate(best.Point).Value;
            var standardError = optimizer.Archive.StandardError;
            return new((truth - problem.Optimum) / deviation, (best.Value - truth) / deviation, standardError / deviation);
        }
    }

    private sealed record Answer(double Distance, double Error, double? StandardError);
}
