using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>Everything that decides a run's rows.</summary>
internal sealed record RunRequest(ProblemDefinition Problem, Variant Variant, long Seed, StopRules Rules)
{
    /// <summary>Points to put in the first generation.</summary>
    public IReadOnlyList<double[]> Guesses { get; init; } = [];

    /// <summary>The rules, with the algorithm's default limit where no budget is given. Refuses bad settings.</summary>
    public StopRules ResolveRules()
    {
        var generations = Variant.Algorithm.DefaultGenerations(Variant, Problem);
        return Rules.Budget.IsLimited ? Rules : Rules with { MaxGenerations = generations };
    }
}
