using MathNet.Numerics.Distributions;

namespace TwinkleGa.Benchmarks.EarlyStopping;

/// <summary>A training run or a suite of workloads over the unit box, whose exact last value is 0 at best.</summary>
/// <param name="Exact">The value after a step, from 1, without noise. It takes the point's offsets from the optimum.</param>
/// <param name="Noise">The deviation of one step's noise.</param>
/// <param name="IsTotal">Whether the noise of the steps adds up.</param>
internal sealed record CurveProblem(
    string Name, int Width, int Steps, Func<double[], int, double> Exact, double Noise, bool IsTotal = false)
{
    /// <summary>With few variables, a search may reach the level of the noise long before the budget ends.</summary>
    public static IEnumerable<CurveProblem> All =>
        Narrow.SelectMany(problem => (CurveProblem[])[problem, problem with { Width = 2 * problem.Width }])
            .Select(problem => problem with { Name = $"{problem.Name}, {problem.Width} variables" });

    private static CurveProblem[] Narrow =>
    [
        new("tuning: decay", 4, 30, (d, k) => Bowl(d) + ((1 + d[3]) * Left(k, 30, 1)), 0.002),
        new("tuning: crossing", 4, 30, (d, k) => Bowl(d) + Left(k, 30, 0.6 * Math.Exp(d[0])), 0.002),
        new("tuning: workloads", 5, 20, (d, k) => Total(d, k, 20, 0.15), 0.0005, IsTotal: true),
        new("tuning: exact valley", 5, 36, (d, k) => Valley(d) + ((2 + Math.Sqrt(Valley(d))) * Left(k, 36, 0.5)), 0),
        new("tuning: noisy valley", 4, 60, (d, k) => Valley(d) + (Left(k + 3, 63, 0.8) * (3 + d[1] + Valley(d))), 0.006),
        new("tuning: warm-up", 4, 20, (d, k) => Wells(d) + Sigmoid(k, 4 + (3 * d[1])) - Sigmoid(20, 4 + (3 * d[1])), 0.002),
        new("tuning: folds", 3, 10, (d, k) => Enumerable.Range(0, k).Average(fold => Fold(d, fold)), 0),
        new("held-out: exact decay", 6, 50, (d, k) => Ridge(d) + ((1 + Ridge(d)) * (Math.Exp(-k / 8.0) - Math.Exp(-50 / 8.0))), 0),
        new("held-out: noisy decay", 5, 40, (d, k) => Ridge(d) + ((1 + (0.5 * d[1])) * Left(k, 40, 0.7)), 0.01),
        new("held-out: crossing", 3, 25, (d, k) => Ridge(d) + Math.Exp(-k * Rate(d)) - Math.Exp(-25 * Rate(d)), 0.003),
        new("held-out: workloads", 4, 30, (d, k) => Total(d, k, 30, 0.3), 0.001, IsTotal: true),
    ];

    /// <summary>Each seed has an optimum of its own.</summary>
    public static double[] Offsets(ReadOnlySpan<double> point, int seed)
    {
        var random = new Random(seed);
        return Array.ConvertAll(point.ToArray(), share => share - (0.2 + (0.6 * random.NextDouble())));
    }

    public double[] Measure(double[] offsets, Random random)
    {
        var error = 0.0;
        return [.. Enumerable.Range(1, Steps).Select(step =>
            Exact(offsets, step) + (error = (IsTotal ? error : 0) + Normal.Sample(random, 0, Noise)))];
    }

    private static double Bowl(double[] d) => d.Select((offset, axis) => offset * offset * 2 / (1 + axis)).Sum() + (0.2 * Math.Abs(d[2]));

    private static double Ridge(double[] d) =>
        d.Select((offset, axis) => Math.Log(1 + (6 * Math.Pow(offset + (0.6 * d[(axis + 1) % d.Length]), 2)))).Sum() / 3;

    private static double Valley(double[] d) =>
        d.Select((offset, axis) => 0.3 * offset * offset + (axis == 0 ? 0 : Math.Pow(offset - Math.Sin(2 * d[axis - 1]) / 2, 2))).Sum();

    private static double Wells(double[] d) => 1 - Math.Exp(-d.Select((offset, axis) => offset * offset * (1 + axis % 3)).Sum() / 2);

    private static double Sigmoid(int step, double middle) => 1 / (1 + Math.Exp((step - middle) / 2));

    /// <summary>One of ten folds. Each has a level and a tilt of its own, which cancel over all ten.</summary>
    private static double Fold(double[] d, int fold) =>
        Wells(d) + 0.1 * d.Select((offset, axis) => Math.Sin(1 + 2 * offset) * Math.Cos(0.2 * Math.PI * (1 + axis) * fold + axis)).Sum();

    /// <summary>What a power law has still to lose.</summary>
    private static double Left(int step, int steps, double power) => Math.Pow(step, -power) - Math.Pow(steps, -power);

    /// <summary>As with a high learning rate, a quick start ends worse.</summary>
    private static double Rate(double[] d) => 0.25 * Math.Exp(2 * d[0]);

    /// <summary>Each workload has a size and favours settings of its own. Those preferences cancel over the whole suite.</summary>
    private static double Total(double[] d, int step, int steps, double disagreement) => Enumerable.Range(1, step).Sum(load =>
    {
        var angle = 2 * Math.PI * load / steps;
        var preference = d.Select((offset, axis) => offset * Math.Sin((2 * axis + 3) * angle + axis)).Sum();
        return ((Bowl(d) * (1 + (0.8 * Math.Cos(7 * angle)))) + (disagreement * preference)) / steps;
    }) + ((double)step / steps) - 1;
}
