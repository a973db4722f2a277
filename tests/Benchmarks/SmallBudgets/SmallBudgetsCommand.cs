namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>Scores the solvers after 25, 50 and 100 evaluations. The filter also sees a problem's family and part.</summary>
internal sealed class SmallBudgetsCommand : ICommand
{
    private const int DefaultSeeds = 5;

    private static readonly int[] Budgets = [25, 50, 100];

    public string Name => "small-budgets";

    public static List<SmallProblem> Chosen(Options options) =>
        [.. SmallProblem.All.Where(problem => options.Includes($"{PartOf(problem)} {problem.Family} {problem.Definition.Name}"))];

    public static string PartOf(SmallProblem problem) => problem.IsHeldOut ? "held-out" : "tuned-on";

    public void Run(Options options)
    {
        var problems = Chosen(options);
        var columns = options.Solvers.Select(solver =>
        {
            var runs = problems.SelectMany(problem => options.Seeds(DefaultSeeds).Select(seed => new SmallRun(problem, seed, Budgets[^1])));
            List<SmallRun> solved = [.. runs];
            SmallSolvers.Solve(solver, solved);
            return solved;
        }).ToList();

        string[] Row(string name, Func<SmallProblem, bool> includes) =>
            [name, .. columns.Select(runs => Cell(runs.FindAll(run => includes(run.Problem))))];
        Markdown.Table(
            $"Small budgets: % of targets after {string.Join(" / ", Budgets)} evaluations",
            ["Problem", .. options.Solvers.Select(solver => solver.Split('=')[0])],
            [
                .. problems.Select(problem => Row(problem.Definition.Name, other => other == problem)),
                .. problems.Select(problem => problem.Family).Distinct().Select(name => Row($"All {name}", other => other.Family == name)),
                .. problems.Select(PartOf).Distinct().Select(part => Row($"All {part}", other => PartOf(other) == part)),
            ]);
    }

    private static string Cell(List<SmallRun> runs) =>
        string.Join(" / ", Budgets.Select(budget => $"{100 * runs.Average(run => run.Share(budget)),5:F1}"));
}
