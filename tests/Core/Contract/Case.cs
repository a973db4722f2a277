using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>A generated problem and a way to run it. Each goal is the distance from a hidden optimum.</summary>
internal sealed class Case
{
    private readonly List<Term> _terms = [];
    private readonly List<string> _description = [];
    private SearchSpace _space;
    private Func<double[], bool> _activatesLast = _ => true;

    public Case(int number, IEnumerable<(Kind Kind, int Size)> variables)
    {
        Seed = number;
        foreach (var (kind, size) in variables)
        {
            _terms.Add(kind.Create($"x{_terms.Count}", size));
            _description.Add($"{kind.Name} of size {size}");
        }

        _space = new SearchSpace([.. _terms.Select(term => term.Variable)]);
        Optima = [Draw(RandomFor(number, "optimum"))];
        Witness = Draw(RandomFor(number, "witness"));
    }

    public int Seed { get; }

    /// <summary>One for each goal.</summary>
    public List<double[]> Optima { get; }

    /// <summary>A point that meets every <see cref="Limit"/>, so that they do not contradict each other.</summary>
    public double[] Witness { get; }

    public List<NativeConstraint> Constraints { get; } = [];

    public List<NativeConstraint> Preconditions { get; } = [];

    public List<double[]> Guesses { get; } = [];

    /// <summary>Of the first goal.</summary>
    public bool Maximize { get; set; }

    /// <summary>The most that a measurement is off.</summary>
    public double Noise { get; set; }

    public bool HasSteps { get; set; }

    /// <summary>The cost is then a sum of squared residuals, which a search may ask for.</summary>
    public bool IsFit { get; set; }

    public double FailureRate { get; set; }

    public Variant Variant { get; set; } = Variant.Auto;

    public StopRules Rules { get; set; } = new();

    /// <summary>Where the test interrupts a run that no count ends.</summary>
    public int MostCalls { get; set; } = 20_000;

    public Action<MemoryJournal> WriteHistory { get; set; } = _ => { };

    public Func<CaseRun, Outcome> Drive { get; set; } = run => run.InBatches();

    /// <summary>Whether the seed alone decides the rows.</summary>
    public bool IsRepeatable { get => field && Rules.MaxSeconds is null; set; } = true;

    public bool IsAuto => Variant == Variant.Auto;

    public ProblemDefinition Problem => field ??= new ProblemDefinition("Contract", _space, new CaseObjective(this, _ => 0))
    {
        Goals = [.. Optima.Select((_, goal) => new Goal(Optima.Count == 1 ? Goal.DefaultName : $"Goal{goal}", Maximize && goal == 0))],
        Noisy = Noise > 0,
        EarlyStopping = HasSteps,
    };

    public RunRequest Request => new(Problem, Variant, Seed, Rules) { Guesses = Guesses };

    /// <summary>Every draw hangs on the name of its feature, so a new feature leaves the other cases as they were.</summary>
    public static Case Generate(int number)
    {
        var count = RandomFor(number, "variables").GetItems([1, 1, 2, 2, 3], 1)[0];
        var it = new Case(number, Enumerable.Range(0, count).Select(index => (
            Kind.All.MaxBy(kind => RandomFor(number, $"{kind.Name} {index}").Next())!, RandomFor(number, $"size {index}").Next(2, 6))));
        it.Add(Feature.OfProblems.Where(feature => RandomFor(number, $"has {feature.Name}").NextDouble() < feature.Weight));
        it.Add(new[] { Feature.Variants, Feature.Budgets, Feature.Histories, Feature.Drivers }.Select(alternatives =>
            alternatives.MaxBy(feature => Math.Log(RandomFor(number, $"has {feature.Name}").NextDouble()) / feature.Weight)!));
        return it;
    }

    public static Random RandomFor(long number, string purpose) =>
        new((int)(Uniform([number, .. Encoding.UTF8.GetBytes(purpose)]) * int.MaxValue));

    /// <summary>A number from 0 to 1 that follows from the key alone, in every process.</summary>
    public static double Uniform(ReadOnlySpan<double> key) =>
        BitConverter.ToUInt32(SHA256.HashData(MemoryMarshal.AsBytes(key))) / (uint.MaxValue + 1.0);

    public void Add(IEnumerable<Feature> features)
    {
        foreach (var feature in features)
        {
            feature.Apply(this, RandomFor(Seed, feature.Name));
            _description.Add(feature.Name);
        }
    }

    /// <summary>Makes the witness the baseline.</summary>
    public void AddDefaults() => _space = new([.. _space.Variables.Select((variable, index) => new Variable(variable.Name, variable.Domain)
    {
        DefaultCoordinates = Slice(Witness, index) is [not double.NaN, ..] value ? value : null,
    })], _space.Conditions);

    /// <summary>Makes the last of several variables active only while the first is near a random centre.</summary>
    public void AddCondition(Random random)
    {
        if (_terms is not [var first, _, ..])
        {
            return;
        }

        var centre = first.Draw(random);
        var radius = Enumerable.Range(0, 21).Select(_ => first.Distance(first.Draw(random), centre)).Order().ElementAt(10);
        _activatesLast = parent => first.Distance(parent, centre) <= radius;
        _space = new(_space.Variables, [new Condition(_terms.Count - 1, [0], _activatesLast)]);
        Optima.Append(Witness).ToList().ForEach(point => BlankInactive(point));
    }

    public double[] Draw(Random random) => BlankInactive([.. _terms.SelectMany(term => term.Draw(random))]);

    public double[] DrawAllowed(Random random) => Enumerable.Range(0, 100).Select(_ => Draw(random)).FirstOrDefault(Allows, Witness);

    /// <summary>Keeps points near a random centre.</summary>
    public NativeConstraint Limit(Random random, double shareAllowed, double unit = 1)
    {
        var centre = Draw(random);
        var distances = Enumerable.Range(0, 50).Select(_ => Distance(Draw(random), centre)).Order();
        var radius = Math.Max(distances.ElementAt((int)(50 * shareAllowed)), Distance(Witness, centre)) + 1e-3;
        return new($"limit{random.Next(1000)}", point => unit * Distance(point, centre), Relation.AtMost, unit * radius);
    }

    /// <summary>Keeps points exactly as far from a random centre as the witness is.</summary>
    public NativeConstraint Equality(Random random)
    {
        var centre = Draw(random);
        return new($"equality{random.Next(1000)}", point => 1 + Distance(point, centre), Relation.Equal, 1 + Distance(Witness, centre));
    }

    /// <summary>Whether a point obeys every range, condition and precondition.</summary>
    public bool Allows(double[] point) => Meets(Preconditions, point) && _terms.Index().All(term =>
        IsActive(point, term.Index) ? term.Item.Allows(Slice(point, term.Index)) : Slice(point, term.Index).All(double.IsNaN));

    public bool IsFeasible(double[] point) => Meets(Constraints, point);

    public double[] Violations(double[] point) => [.. Constraints.Select(limit => Compare(limit, point).Violation)];

    public bool FailsAt(ReadOnlySpan<double> point) => FailureRate > 0 && Uniform(point) < FailureRate && !point.SequenceEqual(Witness);

    /// <summary>For each goal, without noise and in the sign that is minimized.</summary>
    public double[] Costs(double[] point) => [.. Optima.Select(optimum => 1 + Distance(point, optimum))];

    /// <summary>One for each variable. Their squares add up to the distance from the optimum.</summary>
    public double[] Residuals(double[] point) => [.. _terms.Select((_, index) => Math.Sqrt(Distance(point, Optima[0], index)))];

    /// <summary>Turns costs into values, and values into costs.</summary>
    public double[] Signed(IEnumerable<double> values) => [.. values.Select((value, goal) => Maximize && goal == 0 ? -value : value)];

    public override string ToString() => $"Case {Seed} ({string.Join(", ", _description)})";

    private static bool Meets(List<NativeConstraint> limits, double[] point) =>
        limits.TrueForAll(limit => Compare(limit, point).IsMet(default));

    private static Comparison Compare(NativeConstraint limit, double[] point) =>
        new(0, limit.Left(point), limit.Relation, limit.Right(point));

    private double[] Slice(ReadOnlySpan<double> point, int variable) => _space.Slice(point, variable).ToArray();

    private bool IsActive(double[] point, int variable) => variable < _terms.Count - 1 || _activatesLast(Slice(point, 0));

    private double[] BlankInactive(double[] point)
    {
        if (!IsActive(point, _terms.Count - 1))
        {
            _space.Slice(point.AsSpan(), _terms.Count - 1).Fill(double.NaN);
        }

        return point;
    }

    private double Distance(ReadOnlySpan<double> first, double[] second, int variable) =>
        (Slice(first, variable), Slice(second, variable)) switch
        {
            ([double.NaN, ..], [double.NaN, ..]) => 0,
            ([double.NaN, ..], _) or (_, [double.NaN, ..]) => 0.3,
            var (one, other) => _terms[variable].Distance(one, other),
        };

    private double Distance(ReadOnlySpan<double> first, double[] second)
    {
        var sum = 0.0;
        for (var index = 0; index < _terms.Count; index++)
        {
            sum += Distance(first, second, index);
        }

        return sum;
    }
}
