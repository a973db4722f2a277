using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>A kind of combinatorial problem, and the sizes at which the suite generates it.</summary>
internal sealed record Family(string Name, int[] Sizes, Func<Generator, ProblemDefinition> Create)
{
    public bool IsHeldOut { get; init; }

    public static IEnumerable<Family> All =>
        [.. TuningFamilies.All, .. HeldOutFamilies.All.Select(family => family with { IsHeldOut = true })];

    public IEnumerable<ProblemDefinition> Instances => Sizes.Select(Instance);

    public ProblemDefinition Instance(int size) => Create(new Generator(size)) with { Name = $"{Name} {size}" };
}

internal readonly record struct Edge(int From, int To, double Weight);

/// <summary>The random data and the variable of one instance.</summary>
internal sealed class Generator(int size)
{
    private readonly RandomSource _random = new(size);

    public int Size => size;

    public Variable Order => new("x", new PermutationDomain("x", Items(size)));

    public Variable Flags => Integers(2);

    public static ProblemDefinition Minimize(Variable variable, Formula cost, params NativeConstraint[] constraints) =>
        new("", new SearchSpace([variable]), new NativeObjective(cost, constraints));

    public static ProblemDefinition Maximize(Variable variable, Formula value, params NativeConstraint[] constraints) =>
        Minimize(variable, value, constraints) with { Maximize = true };

    public static double Dot(double[] weights, ReadOnlySpan<double> flags)
    {
        var sum = 0.0;
        for (var index = 0; index < weights.Length; index++)
        {
            sum += weights[index] * flags[index];
        }

        return sum;
    }

    /// <summary>The total weight of the elements that have one value.</summary>
    public static double Load(double[] weights, ReadOnlySpan<double> values, int value)
    {
        var sum = 0.0;
        for (var index = 0; index < weights.Length; index++)
        {
            sum += values[index] == value ? weights[index] : 0;
        }

        return sum;
    }

    /// <summary>The total weight of the edges whose ends have different values.</summary>
    public static double Cut(Edge[] edges, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var edge in edges)
        {
            sum += Math.Min(1, Math.Abs(values[edge.From] - values[edge.To])) * edge.Weight;
        }

        return sum;
    }

    public static double RoundTrip(double[][] distances, ReadOnlySpan<double> order)
    {
        var length = 0.0;
        var last = (int)order[^1];
        foreach (var stop in order)
        {
            length += distances[last][(int)stop];
            last = (int)stop;
        }

        return length;
    }

    public Variable Subset(int? count = null) => new("x", new SubsetDomain("x", Items(size), count, count));

    public Variable Choices(int count) => new("x", new ChoiceDomain("x", Items(count), size));

    public Variable Integers(int levels) => new("x", 0, levels - 1, new NumberScale(Integer: true), size);

    public int Whole(int least, int most) => least + _random.NextIndex(most - least + 1);

    public double[] Wholes(int least, int most, int? count = null) =>
        [.. Enumerable.Range(0, count ?? size).Select(_ => (double)Whole(least, most))];

    public double[][] Table(int rows, int least, int most) => [.. Enumerable.Range(0, rows).Select(_ => Wholes(least, most))];

    /// <summary>Rounded distances between random points of a square.</summary>
    public double[][] Distances(int count)
    {
        var x = Wholes(0, 1000, count);
        var y = Wholes(0, 1000, count);
        var points = Enumerable.Range(0, count).ToArray();
        return Array.ConvertAll(points, from => Array.ConvertAll(points, to => Math.Round(double.Hypot(x[from] - x[to], y[from] - y[to]))));
    }

    public Edge[] Edges(int perElement, int heaviest) =>
    [
        .. Enumerable.Range(0, perElement * size).Select(_ => _random.NextIndex(size))
            .Select(from => new Edge(from, _random.NextOtherIndex(size, from), Whole(1, heaviest))),
    ];

    private static ItemList Items(int count) => new([.. Enumerable.Range(0, count).Cast<object>()]);
}
