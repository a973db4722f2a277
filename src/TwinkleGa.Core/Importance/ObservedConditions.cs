namespace TwinkleGa.Core.Importance;

/// <summary>Stands in for the conditions that a journal cannot run: a variable is active where it was in the nearest result.</summary>
internal static class ObservedConditions
{
    private const int MostCompared = 200;

    public static SearchSpace Complete(SearchSpace space, IReadOnlyList<ScoredPoint> results) => space.Conditions is [{ Test: null }, ..]
        ? new(space.Variables, space.Conditions.Select(condition => condition with { Test = Learn(space, condition, results) }))
        : space;

    private static Func<double[], bool> Learn(SearchSpace space, Condition condition, IReadOnlyList<ScoredPoint> results)
    {
        var axes = condition.Parents.SelectMany(parent => space.Variables[parent].Genes).ToArray();
        var examples = results
            .Select(result => (Parents: space.ParentsOf(condition, result.Point), Holds: space.IsActive(result.Point, condition.Variable)))
            .Where(example => example.Parents is not null)
            .DistinctBy(example => PointKey.Of(example.Parents))
            .Take(MostCompared)
            .ToList();
        return parents => examples.Count > 0 && examples.MinBy(example => Enumerable.Range(0, axes.Length)
            .Sum(at => Math.Abs(axes[at].Encode(parents[at]) - axes[at].Encode(example.Parents![at])))).Holds;
    }
}
