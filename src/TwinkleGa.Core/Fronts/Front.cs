namespace TwinkleGa.Core.Fronts;

/// <summary>The answer to a problem with several goals, as it stood at one moment.</summary>
/// <param name="Size">How many points the archive holds. Until one is feasible, it holds only the one that comes closest.</param>
/// <param name="Reference">What the hypervolume is measured against, in the user's own sign; null until it is known.</param>
internal sealed record Front(IReadOnlyList<Goal> Goals, int Size, double Hypervolume, double[]? Reference)
{
    public const int DefaultPoints = 100;

    /// <summary>Every point, where they were asked for; else none.</summary>
    public IReadOnlyList<ScoredPoint> Members { get; init; } = [];

    /// <summary>The best compromise among the <see cref="Members"/>. Every selection holds this very object.</summary>
    public ScoredPoint? Recommended { get; init; }

    /// <summary>At most so many members, evenly spread, from the best value of the first goal to the worst.</summary>
    public List<ScoredPoint> Spread(int most = DefaultPoints)
    {
        double[][] costs = [.. Members.Select(member => Dominance.ToCosts(member.Result.Values, Goals))];
        var chosen = FrontSelection.Spread(costs, most);
        return [.. chosen.OrderBy(index => costs[index][0]).ThenBy(index => costs[index][1]).Select(index => Members[index])];
    }
}
