using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using static TwinkleGa.Benchmarks.Problems.DesignSet;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>
/// Compares the standard error of a noisy answer with its real error. Each seed draws another problem of its kind, whose effects are
/// from a third of the noise to ten times it. The filter sees the kind and the budget.
/// </summary>
internal sealed class CalibrationCommand : ICommand
{
    private const int DefaultSeeds = 100;
    private const double LeastCovered = 88;
    private const double MostRatio = 2;

    private static readonly int[] Budgets = [20, 100, 2000];

    private static readonly Kind[] Kinds =
    [
        new("A few choices", random => [OneOf(3 + random.NextIndex(4))], Steps),
        new("Integers", random => Times(2 + random.NextIndex(2), Whole(0, 12)), (x, shifts) => Bowl(x, shifts, 12)),
        new("Reals", random => Times(2 + random.NextIndex(3), Real(0, 1)), (x, shifts) => Bowl(x, shifts, 1)),
        new("Orders", _ => [name => new(name, new PermutationDomain(name, new ItemList([1, 2, 3, 4, 5, 6])))], Route),
        new("By hand", _ => [Whole(0, 4), Whole(0, 4)], (x, shifts) => Bowl(x, shifts, 4)) { IsByHand = true },
        new("Pure noise", _ => [OneOf(4), OneOf(2), Real(0, 1)], (_, _) => 0),
        new("Heavy tails", _ => Times(2, Real(0, 1)), (x, shifts) => Bowl(x, shifts, 1)) { Noise = StudentOfThree },
        new("Stalls", _ => Times(2, Real(0, 1)), (x, shifts) => Bowl(x, shifts, 1)) { Noise = Stalling },
    ];

    public string Name => "calibration";

    public void Run(Options options)
    {
        var seeds = options.Seeds(DefaultSeeds);
        var cells = Kinds.SelectMany(kind => Budgets.Select(budget => (Kind: kind, Budget: budget)))
            .Where(cell => options.Includes($"{cell.Kind.Name} {cell.Budget}"))
            .Select(cell => (cell.Kind, cell.Budget, Score: Score([.. seeds.Select(seed => Solve(cell.Kind, cell.Budget, seed))])))
            .ToList();
        Markdown.Table(
            "Calibration: % of runs with the truth within two standard errors, and the standard errors over the real ones",
            ["Kind", .. cells.Select(cell => $"{cell.Budget}").Distinct()],
            cells.GroupBy(cell => cell.Kind.Name, cell => $"{cell.Score.Covered:F0} %, {cell.Score.Ratio:F2}")
                .Select(row => (string[])[row.Key, .. row]));
        var (covered, ratio) = (cells.Min(cell => cell.Score.Covered), cells.Max(cell => cell.Score.Ratio));
        Markdown.Target($"at least {LeastCovered} % within two errors", $"{covered:F0} %", covered >= LeastCovered);
        Markdown.Target($"errors at most {MostRatio} times the real ones", $"{ratio:F2}", ratio <= MostRatio);
    }

    /// <summary>The ratio is that of the roots of the mean squares. A run without a standard error counts as a miss.</summary>
    private static (double Covered, double Ratio) Score(List<(double Error, double Stated)> runs) => (
        100.0 * runs.Count(run => Math.Abs(run.Error) <= 2 * run.Stated) / runs.Count,
        Math.Sqrt(runs.Sum(run => run.Stated * run.Stated) / runs.Sum(run => run.Error * run.Error)));

    private static (double Error, double Stated) Solve(Kind kind, int budget, int seed)
    {
        var random = new RandomSource(-seed);
        var size = Math.Pow(10, 1.5 * random.NextUniform() - 0.5);
        double[] shifts = [.. Enumerable.Range(0, 6).Select(_ => random.NextUniform())];
        double Truth(double[] point) => size * kind.Shape(point, shifts);
        var problem = SmallProblem.Define(kind.Name, 0, kind.Axes(random), x => Truth(x.ToArray()) + kind.Noise(random));
        problem = problem with { Noisy = true, KnownOptimum = null };
        var answer = kind.IsByHand ? Tabulate(problem, budget, random) : Search(problem, budget, seed);
        return (answer.Best!.Value - Truth(answer.Best.Point.ToArray()), answer.StandardError ?? 0);
    }

    private static Archive Search(ProblemDefinition problem, int budget, int seed)
    {
        using var optimizer = new Optimizer(new RunRequest(problem, Variant.Auto, seed, new StopRules { MaxEvaluations = budget }));
        while (optimizer.StopReason is null)
        {
            var trials = optimizer.Ask();
            foreach (var trial in trials)
            {
                trial.CopyResult(problem.Evaluate(trial.Point.ToArray()));
            }

            optimizer.Tell(trials);
        }

        return optimizer.Archive;
    }

    /// <summary>A person's own design: ten random settings, measured in turn.</summary>
    private static Archive Tabulate(ProblemDefinition problem, int budget, RandomSource random)
    {
        double[][] points = [.. Enumerable.Range(0, 10).Select(_ => (double[])[random.NextIndex(5), random.NextIndex(5)])];
        var results = Enumerable.Range(0, budget).Select(turn => ((long)turn, problem.Evaluate(points[turn % 10]).ToScoredPoint()));
        return Answer.Of(problem, results).Archive;
    }

    private static double Steps(double[] x, double[] shifts) => 2 * shifts[(int)x[0]];

    private static double Bowl(double[] x, double[] shifts, double width) =>
        x.Zip(shifts, (value, shift) => Math.Abs(value / width - shift)).Sum(distance => distance * (1 + 3 * distance));

    private static double Route(double[] x, double[] shifts) =>
        x.Zip(x[1..], (from, to) => Math.Abs(shifts[(int)from] - shifts[(int)to])).Sum();

    private static double StudentOfThree(RandomSource random) =>
        random.NextNormal() / Math.Sqrt(Enumerable.Range(0, 3).Average(_ => Math.Pow(random.NextNormal(), 2)));

    /// <summary>The truth is the value of a run that does not stall.</summary>
    private static double Stalling(RandomSource random) => random.NextNormal() + (random.NextUniform() < 0.1 ? 200 : 0);

    private sealed record Kind(string Name, Func<RandomSource, Axis[]> Axes, Func<double[], double[], double> Shape)
    {
        public Func<RandomSource, double> Noise { get; init; } = random => random.NextNormal();

        public bool IsByHand { get; init; }
    }
}
