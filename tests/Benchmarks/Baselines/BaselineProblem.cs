using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Baselines;

/// <summary>A generated problem whose variables all have defaults. Its cost is 1 at the baseline and 0 at the optimum.</summary>
internal sealed class BaselineProblem(long seed)
{
    private readonly List<Variable> _variables = [];
    private readonly List<Func<double[], double>> _terms = [];
    private double _atBaseline = double.NaN;

    public RandomSource Random { get; } = new(seed);

    /// <summary>By variable: the choice that it depends on, and the item that makes it active.</summary>
    public Dictionary<int, (int Parent, int Item)> Parents { get; } = [];

    /// <summary>The least that the terms can add up to.</summary>
    public double Least { get; set; }

    /// <summary>Bends the sum, so that effects multiply. It must rise.</summary>
    public Func<double, double> Link { get; set; } = sum => sum;

    /// <summary>The deviation of a measurement.</summary>
    public double Noise { get; set; }

    public SearchSpace Space => field ??= new(_variables, Parents.Select(entry =>
        new Condition(entry.Key, [entry.Value.Parent], parents => parents[0] == entry.Value.Item)));

    public int AddChoice(int items) => Add(new() { Choice = new ItemList([.. Enumerable.Range(0, items).Cast<object?>()]) }, 0);

    /// <summary>A real number, a whole one or one on a log scale.</summary>
    public int AddNumber() => Random.NextIndex(3) switch
    {
        0 => Add(new() { Bounds = ([0], [10]) }, 1 + Random.NextIndex(9)),
        1 => Add(new() { Bounds = ([1], [32]), Scale = new(Integer: true) }, 1 + Random.NextIndex(16)),
        _ => Add(new() { Bounds = ([1e-4], [1]), Scale = new(LogScale: true) }, Math.Pow(10, -1 - Random.NextIndex(3))),
    };

    public void AddTerm(Func<double[], double> term) => _terms.Add(term);

    /// <summary>For a number: its distance from a random value of its own, as a share of its range.</summary>
    public Func<double[], double> Offset(int number)
    {
        var gene = _variables[number].Genes[0];
        var best = gene.Draw(Random.NextUniform());
        return point => (gene.Encode(point[number]) - best) / (gene.Upper - gene.Lower);
    }

    public double Cost(double[] point)
    {
        double Raw(double[] at) => Link(_terms.Sum(term => term(at)));
        _atBaseline = double.IsNaN(_atBaseline) ? Raw(Space.Baseline!.Point) : _atBaseline;
        return (Raw(point) - Link(Least)) / (_atBaseline - Link(Least));
    }

    private int Add(Declaration declaration, double value)
    {
        var name = $"v{_variables.Count}";
        _variables.Add(new(name, declaration.ToVariable(name).Domain) { DefaultCoordinates = [value] });
        return _variables.Count - 1;
    }
}
