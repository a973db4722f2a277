using MathNet.Numerics.Statistics;
using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>A problem of the suite. Its targets close in on the optimum from the value of a typical random point.</summary>
internal sealed class SmallProblem
{
    private const int SampleSize = 2000;
    private const int FewestFeasible = 10;

    /// <summary>How many powers of ten each target lies below the gap. They were set by how the peers fare.</summary>
    private static readonly double[] TargetDecades = [0, 0.5, 1, 1.5, 2, 3, 4, 5, 6];

    public SmallProblem(string family, bool isHeldOut, ProblemDefinition definition)
    {
        Family = family;
        IsHeldOut = isHeldOut;
        Definition = definition with { KnownOptimum = null };
        Optimum = definition.KnownOptimum!.Value;

        var random = new RandomSource(0);
        var sample = Enumerable.Range(0, SampleSize).Select(_ => Evaluate(Draw(random))).Where(trial => !trial.Failed).ToList();
        var feasible = sample.FindAll(trial => trial.Feasible);
        Gap = (feasible.Count >= FewestFeasible ? feasible : sample).Select(trial => Math.Abs(trial.Value - Optimum)).Median();
        ConstraintScales =
        [
            .. Enumerable.Range(0, sample[0].Comparisons.Length)
                .Select(index => sample.Select(trial => Math.Abs(trial.Comparisons[index].Gap)).Where(gap => gap > 0).Median()),
        ];
        Relations = [.. sample[0].Comparisons.ToArray().Select(comparison => comparison.Relation)];
    }

    public string Family { get; }

    /// <summary>No run on such a problem was looked at until the tuning was over.</summary>
    public bool IsHeldOut { get; }

    public ProblemDefinition Definition { get; }

    public double Optimum { get; }

    /// <summary>The median distance of a random feasible point's value from the optimum.</summary>
    public double Gap { get; }

    /// <summary>The median distance of each comparison from its limit.</summary>
    public double[] ConstraintScales { get; }

    public Relation[] Relations { get; }

    /// <summary>Every third problem of each family is held out.</summary>
    public static IEnumerable<SmallProblem> All =>
    [
        .. OfFamily("Smooth", SmoothProblems.All),
        .. OfFamily("Tuning", TuningProblems.All),
        .. OfFamily("Constrained", ConstrainedProblems.All),
    ];

    public static ProblemDefinition Define(
        string name, double optimum, DesignSet.Axis[] axes, Formula value, params NativeConstraint[] constraints) =>
        DesignSet.Design(name, optimum, [], axes, value, constraints).Definition with { KnownOptimum = optimum };

    public double[] Draw(RandomSource random) => Definition.Space.Draw(random);

    public Trial Evaluate(double[] genes) => Definition.Evaluate(Definition.Space.Decode(genes));

    /// <summary>The share of the targets that a point reaches.</summary>
    public double Share(Trial trial)
    {
        var error = (trial.Value - Optimum) / Gap;
        if (trial.Feasible && error < -1e-4)
        {
            throw new InvalidOperationException($"{Definition.Name} reached {trial.Value}, below its stated optimum {Optimum}.");
        }

        var reached = TargetDecades.Count(decades => error <= Math.Pow(10, -decades));
        return trial.Feasible ? (double)reached / TargetDecades.Length : 0;
    }

    private static IEnumerable<SmallProblem> OfFamily(string family, ProblemDefinition[] definitions) =>
        definitions.Select((definition, index) => new SmallProblem(family, isHeldOut: index % 3 == 2, definition));
}
