namespace TwinkleGa.Benchmarks.Combinatorial;

internal sealed record RunCase(Family Family, ProblemDefinition Instance, int Budget);

/// <summary>Runs solvers on every instance, and prints the share of the targets that each reached.</summary>
internal sealed class Scoreboard(Options options)
{
    private const int DefaultSeeds = 3;

    private readonly Reference _reference = Reference.Load();
    private readonly List<(string Solver, RunCase Run, double Cost)> _results = [];
    private readonly RunCase[] _cases =
    [
        .. from family in Family.All
           where options.Includes(family.Name)
           from instance in family.Instances
           from budget in Reference.Budgets
           select new RunCase(family, instance, budget),
    ];

    private IEnumerable<string> Solvers => _results.Select(result => result.Solver).Distinct();

    public AnnealerSettings AnnealerFor(RunCase run) => _reference.Annealers[Reference.Key(run.Family, run.Budget)];

    public void Add(string solver, Func<RunCase, int, double> solve)
    {
        foreach (var run in _cases)
        {
            foreach (var seed in options.Seeds(DefaultSeeds))
            {
                Record(solver, run, solve(run, seed));
            }
        }
    }

    /// <summary>For a slow peer, whose one run, with the first seed, gives a cost at each budget.</summary>
    public void AddAtAllBudgets(string solver, Func<ProblemDefinition, int, double[]> solve)
    {
        foreach (var runs in _cases.Chunk(Reference.Budgets.Length))
        {
            foreach (var (run, cost) in runs.Zip(solve(runs[0].Instance, options.FirstSeed)))
            {
                Record(solver, run, cost);
            }
        }
    }

    public double Share(string solver, Func<RunCase, bool> counts) => _results
        .Where(result => result.Solver == solver && counts(result.Run))
        .Select(result => _reference.ShareOfTargets(result.Run.Instance, result.Cost))
        .DefaultIfEmpty(double.NaN)
        .Average();

    public void PrintByFamily() => Markdown.Table(Title, ["Family", .. Solvers], _cases.Select(run => run.Family).Distinct()
        .Select(family => Solvers.Select(solver => Cell(solver, run => run.Family == family)).Prepend(family.Name).ToArray()));

    public void PrintSummary() => Markdown.Table(Title, ["Solver", "Tuning families", "Held-out families", "All"], Solvers.Select(solver =>
        new[] { solver, Cell(solver, run => !run.Family.IsHeldOut), Cell(solver, run => run.Family.IsHeldOut), Cell(solver, _ => true) }));

    private static string Title => $"Percent of the targets reached in {Reference.Budgets[0]:N0} / {Reference.Budgets[1]:N0} evaluations";

    private string Cell(string solver, Func<RunCase, bool> counts) =>
        string.Join(" / ", Reference.Budgets.Select(budget => $"{100 * Share(solver, run => run.Budget == budget && counts(run)):F1}"));

    /// <summary>A new record moves the targets for every solver, now and in later runs.</summary>
    private void Record(string solver, RunCase run, double cost)
    {
        if (cost < _reference.BestCosts[run.Instance.Name])
        {
            Console.WriteLine($"{solver} found a new best cost for {run.Instance.Name}, which is now in reference.json.");
            _reference.Offer(run.Instance, cost);
            _reference.Save();
        }

        _results.Add((solver, run, cost));
    }
}
