using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Bayesian;

internal static class ResultMean
{
    /// <summary>
    /// The mean of results that succeeded: of the value, of both sides of each comparison, and of each measurement that is a
    /// number. Anything else is the first result's. The comparisons are not judged again.
    /// </summary>
    public static Result Of(IReadOnlyList<Result> results)
    {
        var first = results[0];
        return results.Count == 1 ? first : first with
        {
            Values = [Mean(results.Select(result => result.Value))],
            Comparisons = [.. first.Comparisons.Select((comparison, index) => MeanComparison(results, comparison, index))],
            Measurements = first.Measurements?.Select((measurement, index) => MeanMeasurement(results, measurement, index)).ToArray(),
        };
    }

    private static Comparison MeanComparison(IReadOnlyList<Result> results, Comparison first, int index)
    {
        var all = results.Where(result => index < result.Comparisons.Length).Select(result => result.Comparisons[index]).ToList();
        return first with { Left = Mean(all.Select(each => each.Left)), Right = Mean(all.Select(each => each.Right)) };
    }

    private static KeyValuePair<string, object?> MeanMeasurement(
        IReadOnlyList<Result> results, KeyValuePair<string, object?> first, int index)
    {
        var numbers = results.Select(result => result.Measurements?.ElementAtOrDefault(index))
            .Where(measurement => measurement?.Key == first.Key)
            .Select(measurement => measurement?.Value)
            .OfType<double>();
        return first.Value is double ? new(first.Key, Mean(numbers)) : first;
    }

    /// <summary>A running mean, which gives equal numbers back exactly.</summary>
    private static double Mean(IEnumerable<double> numbers)
    {
        var mean = 0.0;
        var count = 0;
        foreach (var number in numbers)
        {
            count++;
            mean += double.IsFinite(mean) ? (number - mean) / count : 0;
        }

        return mean;
    }
}
