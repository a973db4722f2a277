using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>Everything that decides a run's rows.</summary>
internal sealed record RunRequest(ProblemDefinition Problem, Variant Variant, long Seed, StopRules Rules)
{
    /// <summary>Points to put in the first generation.</summary>
    public IReadOnlyList<double[]> Guesses { get; init; } = [];

    /// <summary>A guess that comes before the user's. It follows from the rest, so it is no setting of a journal's search.</summary>
    public double[]? PilotGuess { get; init; }

    /// <summary>The first guess is known to lie in the best valley, so Auto converges once its local search from there ends.</summary>
    public bool RefineOnly { get; init; }

    /// <summary>Whether trials are also asked for one at a time, while others are open.</summary>
    public bool IsAsynchronous { get; init; }

    /// <summary>The budget to plan for where the rules set none.</summary>
    public Budget AssumedBudget { get; init; }

    public Budget Budget => Rules.Budget.IsLimited ? Rules.Budget : AssumedBudget;

    /// <summary>The rules, with the algorithm's default limit where no budget is given. Refuses bad settings.</summary>
    public StopRules ResolveRules()
    {
        SeveralGoals.RefuseMeaningless(this);
        var generations = Variant.Algorithm.DefaultGenerations(Variant, Problem);
        if (Rules.UntilConverged && generations is not null)
        {
            throw Fault.Argument("SettingIgnored",
                $"-UntilConverged has no effect on {Variant}, which has no test of convergence. Use -StallGenerations, or -Variant Auto.");
        }

        return Rules.Budget.IsLimited ? Rules : Rules with { MaxGenerations = generations };
    }
}
