namespace TwinkleGa.Core.Search.Screening;

/// <summary>A result as screening sees it.</summary>
/// <param name="Changed">The factors that differ from their defaults.</param>
internal sealed record Outcome(double[] Settings, int[] Changed, Result Result)
{
    /// <summary>Whether the other has all of these changes, and more.</summary>
    public bool IsWithin(Outcome other) =>
        Changed.Length < other.Changed.Length && Array.TrueForAll(Changed, factor => Settings[factor] == other.Settings[factor]);

    public IEnumerable<int> Differences(Outcome other) => Changed.Where(factor => Settings[factor] != other.Settings[factor])
        .Concat(other.Changed.Where(factor => Array.BinarySearch(Changed, factor) < 0));
}

/// <summary>Two results, and the factors in which they differ.</summary>
internal sealed record Contrast(Outcome From, Outcome To, int[] Factors)
{
    public bool HasEffect { get; } =
        !From.Result.Values.SequenceEqual(To.Result.Values) || !From.Result.Comparisons.SequenceEqual(To.Result.Comparisons);
}

/// <summary>What the differences between exact results tell. It follows from the results alone, whoever chose their points.</summary>
internal sealed class Contrasts
{
    private readonly List<Outcome> _outcomes = [];
    private readonly List<Contrast?> _groups = [];

    /// <summary>For each result, its contrast with the one that has most of its changes and no others, unless that failed.</summary>
    public IEnumerable<Contrast> Groups => _groups.OfType<Contrast>().Where(group => !group.From.Result.Failed);

    /// <summary>By factor, the contrasts that differ in it alone.</summary>
    public Dictionary<int, List<Contrast>> Singles { get; } = [];

    public void Add(Outcome outcome)
    {
        Outcome? nearest = null;
        for (var index = 0; index < _outcomes.Count; index++)
        {
            var other = _outcomes[index];
            nearest = other.IsWithin(outcome) && !(other.Changed.Length <= nearest?.Changed.Length) ? other : nearest;
            if (outcome.IsWithin(other) && !(outcome.Changed.Length <= _groups[index]?.From.Changed.Length))
            {
                _groups[index] = new(outcome, other, [.. outcome.Differences(other)]);
            }

            if (Math.Abs(other.Changed.Length - outcome.Changed.Length) <= 1 && !(other.Result.Failed && outcome.Result.Failed)
                && other.Differences(outcome).Take(2).ToArray() is [var factor])
            {
                Singles.TryAdd(factor, []);
                Singles[factor].Add(new(other, outcome, [factor]));
            }
        }

        _groups.Add(nearest is null ? null : new(nearest, outcome, [.. nearest.Differences(outcome)]));
        _outcomes.Add(outcome);
    }

    /// <summary>The groups with an effect that no smaller group can account for.</summary>
    public List<Contrast> Unexplained()
    {
        var explained = Singles.Keys.Where(Matters).ToHashSet();
        List<Contrast> unexplained = [];
        foreach (var group in Groups.OrderBy(group => group.Factors.Length))
        {
            if (group is { HasEffect: true, Factors.Length: > 1 } && !explained.Overlaps(group.Factors))
            {
                unexplained.Add(group);
                explained.UnionWith(group.Factors);
            }
        }

        return unexplained;
    }

    public bool Matters(int factor) => Singles.GetValueOrDefault(factor)?.Exists(single => single.HasEffect) == true;
}
