using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Genetic;

namespace TwinkleGa.Core.Algorithms;

/// <summary>Ladkany and Trabia's algorithm, as published. It fills in a variant's defaults, and checks its settings.</summary>
internal sealed record GeneticAlgorithm : Algorithm
{
    // The paper's own values.
    private const double DefaultMutationRate = 0.01;
    private const double DefaultPenaltyFactor = 1e9;

    // For a problem that is not the paper's, within the range of what the paper uses on its own.
    private const int IndividualsForAVariable = 40;
    private const int SmallestDefaultPopulation = 80;
    private const int LargestDefaultPopulation = 400;
    private const int UsualGenerations = 200;

    public override bool IsPublished => true;

    public override long? DefaultGenerations(Variant variant, ProblemDefinition problem) => Resolve(variant, problem).Generations;

    public override ISearch CreateSearch(Variant variant, SearchSetup setup) => new GeneticSearch(setup, Resolve(variant, setup.Problem));

    private static GeneticSettings Resolve(Variant variant, ProblemDefinition problem)
    {
        var width = problem.Space.Width;
        var size = variant.PopulationSize
            ?? problem.Paper?.PopulationSize
            ?? Math.Clamp(IndividualsForAVariable * width, SmallestDefaultPopulation, LargestDefaultPopulation);
        SizeLimits.CheckPopulation(size, width);
        if (variant.TwinklingDimension > width)
        {
            throw Fault.Argument("TwinklingDimensionTooLarge",
                $"-TwinklingDimension is {variant.TwinklingDimension}, but {problem.Name} has {width} variables; " +
                $"it must be from 1 to {width}.");
        }

        return new GeneticSettings
        {
            Crossover = variant.Crossover,
            Twinkling = variant.Twinkling,
            TwinklingDimension = variant.TwinklingDimension,
            ChoiceOperator = variant.ChoiceOperator,
            PopulationSize = size,
            ParentCount = GeneticSettings.CountParents(size, variant.ParentFraction),
            MutationRate = variant.MutationRate ?? DefaultMutationRate,
            PenaltyFactor = variant.PenaltyFactor ?? DefaultPenaltyFactor,
            Generations = problem.Paper?.Generations ?? UsualGenerations,
        };
    }
}
