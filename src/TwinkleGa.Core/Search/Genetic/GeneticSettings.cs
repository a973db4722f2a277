namespace TwinkleGa.Core.Search.Genetic;

/// <summary>A variant's settings on one problem, with the defaults filled in and checked.</summary>
internal sealed record GeneticSettings
{
    // The paper's own value.
    private const double DefaultParentFraction = 0.5;

    public required Crossover Crossover { get; init; }

    public required bool Twinkling { get; init; }

    /// <summary>Null to draw it anew for each pair.</summary>
    public required int? TwinklingDimension { get; init; }

    public required bool ChoiceOperator { get; init; }

    public required int PopulationSize { get; init; }

    public required int ParentCount { get; init; }

    public required double MutationRate { get; init; }

    public required double PenaltyFactor { get; init; }

    public required int Generations { get; init; }

    public static int CountParents(int populationSize, double? parentFraction)
    {
        var fraction = parentFraction ?? DefaultParentFraction;
        var parents = (int)Math.Round(fraction * populationSize, MidpointRounding.AwayFromZero);
        if (parents < 2 || parents >= populationSize)
        {
            throw Fault.Argument("PopulationTooSmall",
                $"-PopulationSize {populationSize} with -ParentFraction {fraction} keeps {parents} as parents and leaves room for " +
                $"{populationSize - parents}; breeding needs at least 2 parents and 1 child.");
        }

        return parents;
    }
}
