using System.Globalization;

namespace TwinkleGa.Core.Problems.BuiltIn;

/// <summary>Finds a built-in problem by its name.</summary>
internal static class BuiltInProblems
{
    private const int DefaultDimension = 10;

    private static readonly Dictionary<string, Func<ProblemDefinition>> Fixed = new(StringComparer.OrdinalIgnoreCase)
    {
        ["MultiPeak"] = PaperProblems.MultiPeak,
        ["Sine"] = PaperProblems.Sine,
        ["NonlinearQuadratic"] = PaperProblems.NonlinearQuadratic,
        ["WeldedBeam"] = DesignProblems.WeldedBeam,
        ["WeldedBeamClassic"] = DesignProblems.WeldedBeamClassic,
        ["PressureVessel"] = DesignProblems.PressureVessel,
    };

    private static readonly Dictionary<string, Func<ProblemDefinition>> SeveralGoals = new(StringComparer.OrdinalIgnoreCase)
    {
        ["WeldedBeamTradeoff"] = DesignProblems.WeldedBeamTradeoff,
        ["Zdt1"] = TradeoffProblems.Zdt1,
        ["Zdt2"] = TradeoffProblems.Zdt2,
        ["Zdt3"] = TradeoffProblems.Zdt3,
        ["Dtlz2"] = TradeoffProblems.Dtlz2,
    };

    private static readonly Family[] Families =
    [
        new("Sphere", ScalableFunctions.Sphere, -5.12, 5.12),
        new("Rosenbrock", ScalableFunctions.Rosenbrock, -5, 10, SmallestDimension: 2),
        new("Rastrigin", ScalableFunctions.Rastrigin, -5.12, 5.12),
        new("Ackley", ScalableFunctions.Ackley, -32.768, 32.768),
    ];

    /// <summary>Those with one goal.</summary>
    public static IEnumerable<string> Names => Fixed.Keys.Concat(ScalableNames);

    public static IEnumerable<string> NamesWithSeveralGoals => SeveralGoals.Keys;

    public static IEnumerable<string> AllNames => Names.Concat(NamesWithSeveralGoals);

    public static IEnumerable<string> ScalableNames => Families.Select(family => family.Name);

    /// <summary>A scalable problem takes its dimension from the argument, or from its name: Sphere30.</summary>
    public static ProblemDefinition Get(string name, int? dimension = null)
    {
        if (Fixed.TryGetValue(name, out var create) || SeveralGoals.TryGetValue(name, out create))
        {
            return dimension is null ? create() : throw Fault.Argument("DimensionIsFixed",
                $"-Dimension {dimension} does not apply to {name}, whose size is fixed. These scale: {string.Join(", ", ScalableNames)}.");
        }

        var stem = name.TrimEnd("0123456789".ToCharArray());
        var family = Array.Find(Families, family => family.Name.Equals(stem, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault.Of(FaultKind.ObjectNotFound, "UnknownProblem",
                $"No built-in problem is named '{name}'. Use one of {string.Join(", ", AllNames)}, or make your own with New-GaProblem.");
        if (stem.Length == name.Length)
        {
            return family.Create(dimension);
        }

        var inName = long.TryParse(name.AsSpan(stem.Length), CultureInfo.InvariantCulture, out var parsed) ? parsed : long.MaxValue;
        SizeLimits.CheckVariables(inName, $"The dimension of {name}");
        return dimension is null || dimension == inName
            ? family.Create((int)inName)
            : throw Fault.Argument("DimensionIsFixed", $"-Dimension {dimension} contradicts the name {name}; give one of them.");
    }

    private sealed record Family(string Name, Formula Formula, double Lower, double Upper, int SmallestDimension = 1)
    {
        public ProblemDefinition Create(int? dimension)
        {
            if (dimension < SmallestDimension)
            {
                throw Fault.Argument("DimensionOutOfRange", $"-Dimension is {dimension}; {Name} needs at least {SmallestDimension}.");
            }

            var space = new SearchSpace([new Variable("x", Lower, Upper, dimension: dimension ?? DefaultDimension)]);
            return new($"{Name}{dimension}", space, new NativeObjective(Formula)) { KnownOptimum = 0 };
        }
    }
}
