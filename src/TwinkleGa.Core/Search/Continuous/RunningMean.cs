using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>The running mean of repeated measurements of one point: its value, and both sides of each comparison.</summary>
internal sealed class RunningMean(SearchContext context, ConstraintScaling scaling)
{
    private double _squares;

    /// <summary>Counts as failed until a measurement succeeds.</summary>
    public Candidate Mean { get; } = context.NewCandidate();

    public int Count { get; private set; }

    public double StandardError => Count < 2 ? 0 : Math.Sqrt(_squares / (Count - 1) / Count);

    public void Clear()
    {
        Count = 0;
        _squares = 0;
    }

    /// <summary>Welford's update. A failed measurement is left out.</summary>
    public void Add(Candidate measured)
    {
        if (Count == 0)
        {
            Mean.CopyFrom(measured);
        }

        if (measured.Failed)
        {
            return;
        }

        Count++;
        if (Count > 1)
        {
            UpdateMean(measured.Result);
            scaling.SetFitness(Mean);
        }
    }

    private void UpdateMean(Trial latest)
    {
        var mean = Mean.Result;
        var before = mean.Value;
        var comparisons = mean.Comparisons.ToArray();
        var measurements = mean.Measurements;
        mean.Reset([], 0);
        mean.Value = Blend(before, latest.Value);
        _squares += (latest.Value - before) * (latest.Value - mean.Value);
        mean.Measurements = measurements is null || latest.Measurements?.Count != measurements.Count
            ? measurements
            : [.. measurements.Zip(latest.Measurements, BlendMeasurement)];
        for (var index = 0; index < comparisons.Length; index++)
        {
            var old = comparisons[index];
            var added = latest.Comparisons.Length == comparisons.Length ? latest.Comparisons[index] : old;
            mean.Add(old with { Left = Blend(old.Left, added.Left), Right = Blend(old.Right, added.Right) });
        }

        mean.Complete(context.Problem.ConstraintTolerance);
    }

    /// <summary>Only numbers under the same name have a mean. Anything else keeps its first value.</summary>
    private KeyValuePair<string, object?> BlendMeasurement(KeyValuePair<string, object?> mean, KeyValuePair<string, object?> added) =>
        mean.Key == added.Key && mean.Value is double first && added.Value is double second ? new(mean.Key, Blend(first, second)) : mean;

    private double Blend(double mean, double added) => double.IsFinite(mean) ? mean + (added - mean) / Count : mean;
}
