using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>Everything that decides a run's rows.</summary>
internal sealed record RunRequest(ProblemDefinition Problem, Variant Variant, long Seed, StopRules Rules)
{
    /// <summary>Points to put in the first generation.</summary>
    public IReadOnlyList<double[]> Guesses { get; init; } = [];

    /// <summary>The rules, with the variant's default limit where no budget is given. Refuses bad settings.</summary>
    public StopRules ResolveRules()
    {
        var settings = GeneticSettings.For(Variant, Problem);
        return Rules.HasBudget ? Rules : Rules with { MaxGenerations = settings.Generations };
    }

    public ISearch CreateSearch() => new GeneticSearch(Problem, Variant, new RandomSource(Seed), [.. Guesses.Select(Problem.Space.Encode)]);
}
