using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>One thing that a point must meet, read from each observation as a gap: above 0 breaks it, and NaN is unknown.</summary>
/// <param name="Index">That of the comparison; null for the demand that the evaluation succeeds.</param>
internal sealed record ConstraintColumn(int? Index, Relation Relation)
{
    // The most comparisons that get a model each, and the most inputs of all those models. They bound the time of a suggestion.
    public const int MostModelled = 12;
    private const int MostInputs = 1200;

    public static ConstraintColumn Success { get; } = new(null, Relation.Holds);

    /// <summary>Whether one point has given different gaps. A model cannot tell, since to it a rough constraint looks like noise.</summary>
    public bool Scatters { get; private init; }

    /// <summary>The comparisons that these observations break most often, and success if any of them failed.</summary>
    public static List<ConstraintColumn> Of(IReadOnlyList<Observation> observations)
    {
        var comparisons = observations.MaxBy(observation => observation.Result.Comparisons.Length)!.Result.Comparisons;
        var repeats = observations.Where(observation => !observation.Failed).ToLookup(observation => PointKey.Of(observation.Features));
        return
        [
            .. comparisons.Select((comparison, index) => new ConstraintColumn(index, comparison.Relation))
                .Select(column => (Column: column, Broken: observations.Count(observation => column.Violation(observation) > 0)))
                .Where(entry => entry.Broken > 0)
                .OrderByDescending(entry => entry.Broken)
                .Take(Math.Min(MostModelled, MostInputs / Math.Max(observations[0].Features.Length, 1)))
                .Select(entry => entry.Column with { Scatters = repeats.Any(same => same.DistinctBy(entry.Column.Gap).Count() > 1) }),
            .. observations.Any(observation => observation.Failed) ? [Success] : (ConstraintColumn[])[],
        ];
    }

    public double Gap(Observation observation)
    {
        if (Index is not { } index)
        {
            return observation.Failed ? 1 : -1;
        }

        if (observation.Failed || index >= observation.Result.Comparisons.Length)
        {
            return double.NaN;
        }

        var gap = observation.Result.Comparisons[index].Gap;
        return Relation == Relation.Holds ? 2 * gap - 1 : Math.Clamp(gap, -ValueRange.Largest, ValueRange.Largest);
    }

    public double Violation(Observation observation)
    {
        var gap = Gap(observation);
        return double.IsNaN(gap) ? 0 : Math.Max(gap, Relation == Relation.Equal ? -gap : 0);
    }
}
