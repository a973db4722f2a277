using MathNet.Numerics.Statistics;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>
/// The regret after 50 evaluations on the tables in the data folder. The large ones are held out, and every third of the others.
/// The filter sees the way of declaring (integers or choices), the part and the name.
/// </summary>
internal sealed class MeasuredCommand : ICommand
{
    private const int DefaultSeeds = 10;
    private const int Budget = 50;
    private const string Tuned = "tuned-on";

    public string Name => "measured";

    public void Run(Options options)
    {
        var tables = MeasuredTable.ReadAll(options.DataFolder).OrderBy(table => table.IsLarge)
            .Select((table, index) => (Table: table, Part: table.IsLarge ? "held-out large" : (index % 3 == 2 ? "held-out small" : Tuned)))
            .ToList();
        foreach (var way in (string[])["integers", "choices"])
        {
            var chosen = tables.Where(entry => options.Includes($"{way} {entry.Part} {entry.Table.Name}"))
                .Select(entry => (entry.Table, entry.Part, Problem: entry.Table.ToProblem(way == "integers", entry.Part != Tuned)))
                .ToList();
            if (chosen.Count > 0)
            {
                Score(way, chosen, options);
            }
        }
    }

    private static void Score(string way, List<(MeasuredTable Table, string Part, SmallProblem Problem)> chosen, Options options)
    {
        var columns = options.Solvers.Select(solver =>
        {
            var runs = chosen.SelectMany(entry => options.Seeds(DefaultSeeds).Select(seed => new SmallRun(entry.Problem, seed, Budget)));
            List<SmallRun> solved = [.. runs];
            SmallSolvers.Solve(solver, solved);
            return solved.ToLookup(run => run.Problem, run => chosen.Find(entry => entry.Problem == run.Problem).Table.Regret(run.Least));
        }).ToList();

        string[] Row(string name, Func<SmallProblem, bool> includes) =>
            [name, .. columns.Select(regrets => Cell([.. regrets.Where(table => includes(table.Key))]))];
        Markdown.Table(
            $"Measured tables as {way}: regret after {Budget} evaluations, in % of the distance from the best row to the median",
            ["Table", .. options.Solvers.Select(solver => solver.Split('=')[0])],
            [
                .. chosen.Select(entry => Row(entry.Table.Name, other => other == entry.Problem)),
                .. chosen.GroupBy(entry => entry.Part, entry => entry.Problem).Select(part => Row($"All {part.Key}", part.Contains)),
                Row("All", _ => true),
            ]);
    }

    /// <summary>The mean over the tables, and its standard error from the seeds.</summary>
    private static string Cell(List<IEnumerable<double>> tables) =>
        $"{tables.Average(runs => runs.Average()):F2} ± {Math.Sqrt(tables.Sum(runs => runs.Variance() / runs.Count())) / tables.Count:F2}";
}
