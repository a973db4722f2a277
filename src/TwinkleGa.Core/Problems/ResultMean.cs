namespace TwinkleGa.Core.Problems;

/// <summary>
/// The mean of results that succeeded: of each goal, of both sides of each comparison, and of each measurement that is a real
/// number. Anything else is the latest result's. The comparisons are not judged again.
/// </summary>
internal static class ResultMean
{
    public static Result Of(IReadOnlyList<Result> results) =>
        Enumerable.Range(1, results.Count - 1).Aggregate(results[0], (mean, index) => Update(mean, results[index], index + 1));

    /// <param name="count">How many results there are with the latest.</param>
    public static Result Update(Result mean, Result latest, int count)
    {
        return latest with
        {
            Values = [.. mean.Values.Zip(latest.Values, Blend)],
            Comparisons = mean.Comparisons.Length == latest.Comparisons.Length
                ? [.. mean.Comparisons.Zip(latest.Comparisons, BlendSides)]
                : latest.Comparisons,
            Measurements = latest.Measurements?.Select(BlendMeasurement).ToArray(),
        };

        // This form gives equal numbers back exactly, and does not overflow.
        double Blend(double old, double added) => old == added || !double.IsFinite(old) ? old : old + (added / count - old / count);

        Comparison BlendSides(Comparison old, Comparison added) =>
            old with { Left = Blend(old.Left, added.Left), Right = Blend(old.Right, added.Right) };

        KeyValuePair<string, object?> BlendMeasurement(KeyValuePair<string, object?> added) =>
            added.Value is double number && mean.Measurements?.FirstOrDefault(old => old.Key == added.Key).Value is double old
                ? new(added.Key, Blend(old, number))
                : added;
    }
}
