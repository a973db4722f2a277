namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>Auto's own CPU time on combinatorial problems, cache and optimizer included: a whole run less as many bare calls.</summary>
internal sealed class OrdersOverheadCommand : ICommand
{
    private const int Evaluations = 100_000;
    private const int Repeats = 5;

    private static readonly string[] Families = ["Tour", "Knapsack", "MaxCut", "Assignment"];

    public string Name => "orders-overhead";

    public void Run(Options options)
    {
        var rows = Family.All.Where(family => Families.Contains(family.Name) && options.Includes(family.Name))
            .Select(family => (family.Name, Small: OwnMicroseconds(family.Instance(100)), Large: OwnMicroseconds(family.Instance(1000))))
            .ToList();
        Markdown.Table($"Own µs an evaluation, in runs of {Evaluations:N0}", ["Family", "100 elements", "1,000 elements"],
            rows.Select(row => new[] { row.Name, $"{row.Small:F2}", $"{row.Large:F2}" }));

        var slowest = rows.Max(row => row.Small);
        var growth = rows.Max(row => row.Large / row.Small);
        Markdown.Target("at most 2 µs an evaluation at 100 elements", $"at most {slowest:F2}", slowest <= 2);
        Markdown.Target("at most ten times that at 1,000", $"at most {growth:F1} times", growth <= 10);
    }

    /// <summary>The least of several measurements, since the first two include compiling and the machine is shared.</summary>
    private static double OwnMicroseconds(ProblemDefinition problem)
    {
        double[] point = [];
        var whole = LeastMicroseconds(() => point = AutoRun.Finish(problem, Variant.Auto, 1, Evaluations).Best!.Point);
        using var meter = new CostMeter(problem);
        var bare = LeastMicroseconds(() =>
        {
            for (var call = 0; call < Evaluations; call++)
            {
                meter.Measure(point);
            }
        });
        return (whole - bare) / Evaluations;
    }

    private static double LeastMicroseconds(Action work) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var started = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - started).TotalMicroseconds;
    });
}
