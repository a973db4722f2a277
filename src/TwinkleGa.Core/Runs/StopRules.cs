using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

internal enum StopReason
{
    MaxGenerations,
    MaxEvaluations,
    MaxSeconds,
    Target,
    Stall,
    Converged,
    Exhausted,
}

/// <summary>The first rule met ends a run.</summary>
internal sealed record StopRules
{
    public long? MaxGenerations { get; init; }

    public long? MaxEvaluations { get; init; }

    public double? MaxSeconds { get; init; }

    public double? Target { get; init; }

    public long? StallGenerations { get; init; }

    /// <summary>Whether convergence ends a run that has a budget, too.</summary>
    public bool UntilConverged { get; init; }

    /// <summary>A budget of the user's own lifts the search's default end.</summary>
    public Budget Budget => new(MaxEvaluations, MaxGenerations, MaxSeconds);
}
