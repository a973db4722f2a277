using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search;

/// <summary>What the user is willing to spend; null where there is no limit.</summary>
internal readonly record struct Budget(long? Evaluations, long? Generations, double? Seconds)
{
    public bool IsLimited => this != default;
}

/// <summary>All that a search is created with.</summary>
/// <param name="Guesses">Genes to put in the first generation.</param>
/// <param name="Archive">The run's answer so far. The optimizer offers it every result; a search only reads it.</param>
/// <param name="Cache">The points that cost nothing to ask for again.</param>
internal sealed record SearchSetup(
    ProblemDefinition Problem, Budget Budget, RandomSource Random, IReadOnlyList<double[]> Guesses, Archive Archive, ResultCache Cache)
{
    /// <summary>The first guess is known to lie in the best valley, so Auto converges once its local search from there ends.</summary>
    public bool RefineOnly { get; init; }

    /// <summary>How much of a budget in seconds is spent. The driver sets it before each generation.</summary>
    public double ShareOfTime { get; set; }

    /// <summary>The points that were asked for, and then run at other settings. They are not to be asked for again.</summary>
    public HashSet<PointKey> Declined { get; } = [];

    /// <summary>Null unless trials may be stopped early.</summary>
    public EarlyStopping? EarlyStopping { get; init; }

    /// <summary>Null without preconditions. A search need not ask: a forbidden point costs nothing, and comes back as failed.</summary>
    public PreconditionCheck? Preconditions { get; init; }
}
