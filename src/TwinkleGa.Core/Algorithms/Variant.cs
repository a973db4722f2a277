using TwinkleGa.Core;
using TwinkleGa.Core.Algorithms;

namespace TwinkleGa;

/// <summary>An algorithm and its settings. A setting that is null takes its default for the problem.</summary>
public sealed record Variant
{
    private Variant(string name, Crossover crossover, bool twinkling, bool choiceOperator)
    {
        Name = name;
        Crossover = crossover;
        Twinkling = twinkling;
        ChoiceOperator = choiceOperator;
    }

    public string Name { get; internal init; }

    public Crossover Crossover { get; internal init; }

    public bool Twinkling { get; internal init; }

    public bool ChoiceOperator { get; }

    public int? TwinklingDimension { get; internal init; }

    public int? PopulationSize { get; internal init; }

    public double? ParentFraction { get; internal init; }

    public double? MutationRate { get; internal init; }

    internal double? PenaltyFactor { get; init; }

    internal Algorithm Algorithm { get; init; } = new GeneticAlgorithm();

    /// <summary>The paper's six, in the paper's order.</summary>
    internal static IReadOnlyList<Variant> Paper { get; } =
    [
        new("SGA", Crossover.Nadx, twinkling: false, choiceOperator: false),
        new("TGA", Crossover.Nadx, twinkling: true, choiceOperator: false),
        new("TGASO", Crossover.Nadx, twinkling: true, choiceOperator: true),
        new("SGAU", Crossover.Convex, twinkling: false, choiceOperator: false),
        new("TGAU", Crossover.Convex, twinkling: true, choiceOperator: false),
        new("TGASOU", Crossover.Convex, twinkling: true, choiceOperator: true),
    ];

    internal static Variant Auto { get; } =
        new("Auto", Crossover.Nadx, twinkling: true, choiceOperator: false) { Algorithm = new AutoAlgorithm() };

    /// <summary>Every variant that has a name of its own.</summary>
    internal static IReadOnlyList<Variant> All { get; } = [.. Paper, Auto];

    internal static Variant Default => Auto;

    public override string ToString() => Name;

    internal static Variant Named(string name) =>
        All.FirstOrDefault(variant => variant.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw Fault.Of(FaultKind.ObjectNotFound, "UnknownVariant",
            $"No variant is named '{name}'. Use one of {string.Join(", ", All)}, or make your own with New-GaVariant.");
}
