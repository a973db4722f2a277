using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Auto;
using TwinkleGa.Core.Search.Genetic;

namespace TwinkleGa.Core.Runs;

/// <summary>Everything that decides a run's rows.</summary>
internal sealed record RunRequest(ProblemDefinition Problem, Variant Variant, long Seed, StopRules Rules)
{
    /// <summary>Points to put in the first generation.</summary>
    public IReadOnlyList<double[]> Guesses { get; init; } = [];

    /// <summary>The rules, with the variant's default limit where no budget is given. Auto needs none: it converges. Refuses bad settings.</summary>
    public StopRules ResolveRules()
    {
        if (Variant.IsAuto)
        {
            return Rules;
        }

        var settings = GeneticSettings.For(Variant, Problem);
        return Rules.HasBudget ? Rules : Rules with { MaxGenerations = settings.Generations };
    }

    public ISearch CreateSearch()
    {
        var random = new RandomSource(Seed);
        double[][] guesses = [.. Guesses.Select(guess => Problem.Space.Encode(guess))];
        return Variant.IsAuto ? new AutoSearch(Problem, Variant.Without, random, guesses) : new GeneticSearch(Problem, Variant, random, guesses);
    }
}
