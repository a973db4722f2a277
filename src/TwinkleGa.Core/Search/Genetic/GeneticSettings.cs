using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Genetic;

/// <summary>A variant's settings on one problem, with the defaults filled in and checked.</summary>
internal sealed record GeneticSettings(int PopulationSize, int ParentCount, double MutationRate, double PenaltyFactor, int Generations)
{
    private const double DefaultParentFraction = 0.5;
    private const int DefaultGenerations = 200;

    public static GeneticSettings For(Variant variant, ProblemDefinition problem)
    {
        var width = problem.Space.Width;
        var size = variant.PopulationSize ?? problem.Paper?.PopulationSize ?? Math.Clamp(40 * width, 80, 400);
        SizeLimits.CheckPopulation(size, width);
        if (variant.TwinklingDimension > width)
        {
            throw Fault.Argument("TwinklingDimensionTooLarge",
                $"-TwinklingDimension is {variant.TwinklingDimension}, but {problem.Name} has {width} variables; it must be from 1 to {width}.");
        }

        return new(size, CountParents(size, variant.ParentFraction), variant.MutationRate ?? 0.01, variant.PenaltyFactor ?? 1e9,
            problem.Paper?.Generations ?? DefaultGenerations);
    }

    public static int CountParents(int populationSize, double? parentFraction)
    {
        var fraction = parentFraction ?? DefaultParentFraction;
        var parents = (int)Math.Round(fraction * populationSize, MidpointRounding.AwayFromZero);
        return parents >= 2 && parents < populationSize ? parents : throw Fault.Argument("PopulationTooSmall",
            $"-PopulationSize {populationSize} with -ParentFraction {fraction} keeps {parents} as parents and leaves room for {populationSize - parents}; breeding needs at least 2 parents and 1 child.");
    }
}
