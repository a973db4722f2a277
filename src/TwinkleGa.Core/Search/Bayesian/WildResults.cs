using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Finds the noisy results that lie far from what all the others predict (Martinez-Cantin and others 2018).</summary>
internal static class WildResults
{
    /// <summary>Fewer different values are grades or counts, whose rare ones are what is being measured.</summary>
    private const int FewestValues = 8;

    /// <summary>Points so near, in shares of the ranges, bear witness for or against a result.</summary>
    private const double Near = 0.05;

    /// <summary>
    /// A result is no accident where several near it are as far off. One that is too good may be a discovery, so it needs witnesses
    /// against it.
    /// </summary>
    public static HashSet<Observation> Find(IReadOnlyList<Observation> observations, Surrogate surrogate, FeatureMetric metric)
    {
        var measured = observations.Where(observation => !observation.Failed).ToArray();
        if (measured.DistinctBy(observation => observation.Cost).Count() < FewestValues)
        {
            return [];
        }

        var surprises = Array.ConvertAll(measured, observation => Surprise(observation, surrogate));
        var fences = Fences.Of(surprises);
        bool IsAccident(int suspect)
        {
            var place = measured[suspect].Features;
            var near = surprises.Where((_, other) => metric.Distance(measured[other].Features, place) <= Near).ToList();
            var others = near.Count(fences.Excludes) - 1;
            return others <= Fences.MostWildShare * near.Count && (surprises[suspect] > fences.Upper || near.Count - others > 2);
        }

        return [.. measured.Where((_, index) => fences.Excludes(surprises[index]) && IsAccident(index))];
    }

    /// <summary>By how many deviations a result exceeds what the model would expect without it.</summary>
    private static double Surprise(Observation observation, Surrogate surrogate)
    {
        var cost = surrogate.Cost;
        var (mean, deviation) = cost.Predict(observation.Features);

        // A result that was averaged with its neighbours' has hardly pulled the model to itself, and may lie beyond the warp's ends.
        var isModelled = surrogate.Sample.Any(row => row.Repeats?.Contains(observation) ?? ReferenceEquals(row, observation));
        var leverage = Math.Pow(deviation / cost.NoiseDeviation, 2);
        if (isModelled)
        {
            return (cost.Warp.Apply(observation.Cost) - mean) / cost.NoiseDeviation / Math.Sqrt(Math.Max(1 - leverage, 1e-12));
        }

        var noise = (cost.Warp.Invert(mean + cost.NoiseDeviation) - cost.Warp.Invert(mean - cost.NoiseDeviation)) / 2;
        return (observation.Cost - cost.Warp.Invert(mean)) / Math.Max(noise, double.Epsilon) / Math.Sqrt(1 + leverage);
    }
}
