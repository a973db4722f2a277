namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Chooses the few observations that a model of the whole space is fitted to, however many there are.</summary>
internal static class Subsample
{
    /// <summary>
    /// The first of the ranked observations, and then always the one furthest from those taken. Points that nearly coincide
    /// tell only about small scales, so one stands for them all.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static List<Observation> Spread(IReadOnlyList<Observation> ranked, FeatureMetric metric, int best, int most, double separation)
    {
        var taken = new List<Observation>();
        var clearances = new double[ranked.Count];
        Array.Fill(clearances, double.PositiveInfinity);
        var nextBest = 0;
        while (taken.Count < most)
        {
            while (nextBest < ranked.Count && clearances[nextBest] <= separation)
            {
                nextBest++;
            }

            if (nextBest == ranked.Count)
            {
                break;
            }

            var chosen = ranked[taken.Count < best ? nextBest : Array.IndexOf(clearances, clearances.Max())];
            taken.Add(chosen);
            for (var index = nextBest; index < ranked.Count; index++)
            {
                clearances[index] = Math.Min(clearances[index], metric.Distance(chosen.Features, ranked[index].Features));
            }
        }

        return taken;
    }

    /// <summary>Averages the observations that lie nearest to each centre, so that a small model still profits from them all.</summary>
    public static List<Observation> Pool(IReadOnlyList<Observation> observations, List<Observation> centres, FeatureMetric metric) =>
    [
        .. observations.GroupBy(observation => (Centre: Nearest(observation, centres, metric), observation.Failed))
            .Where(pool => !pool.Key.Failed || centres[pool.Key.Centre].Failed)
            .Select(pool => pool.Key.Failed ? centres[pool.Key.Centre] : Average([.. pool])),
    ];

    [MethodImpl(Jit.Hot)]
    private static int Nearest(Observation observation, List<Observation> centres, FeatureMetric metric)
    {
        var nearest = 0;
        var least = double.PositiveInfinity;
        for (var index = 0; index < centres.Count; index++)
        {
            var distance = metric.Distance(observation.Features, centres[index].Features);
            nearest = distance < least ? index : nearest;
            least = Math.Min(least, distance);
        }

        return nearest;
    }

    private static Observation Average(Observation[] pool) => pool.Length == 1 ? pool[0] : pool[0] with
    {
        Features = [.. pool[0].Features.Select((_, feature) => pool.Average(member => member.Features[feature]))],
        Cost = pool.Average(member => member.Cost),
        Result = ResultMean.Of(Array.ConvertAll(pool, member => member.Result)),
        Count = pool.Length,
        Repeats = Array.TrueForAll(pool, member => member.Features.AsSpan().SequenceEqual(pool[0].Features)) ? pool : null,
    };
}
