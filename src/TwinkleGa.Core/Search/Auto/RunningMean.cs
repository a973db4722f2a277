namespace TwinkleGa.Core.Search.Auto;

/// <summary>The running mean of repeated measurements of one point: its value, and both sides of each comparison.</summary>
internal sealed class RunningMean(SearchContext context, ConstraintScaling scaling)
{
    private int _count;
    private double _squares;

    /// <summary>Counts as failed until a measurement succeeds.</summary>
    public Candidate Mean { get; } = context.NewCandidate();

    public double StandardError => _count < 2 ? 0 : Math.Sqrt(_squares / (_count - 1) / _count);

    public RunningMean Cleared()
    {
        (_count, _squares) = (0, 0);
        return this;
    }

    public void Add(Candidate measured)
    {
        if (_count == 0)
        {
            Mean.CopyFrom(measured);
        }

        if (measured.Failed || ++_count == 1)
        {
            return;
        }

        var (mean, latest) = (Mean.Result, measured.Result);
        var (before, comparisons, measurements) = (mean.Value, mean.Comparisons.ToArray(), mean.Measurements);
        mean.Reset([], 0);
        mean.Value = Blend(before, latest.Value);
        _squares += (latest.Value - before) * (latest.Value - mean.Value);
        mean.Measurements = measurements is null || latest.Measurements?.Count != measurements.Count
            ? measurements
            : [.. measurements.Zip(latest.Measurements, (old, added) =>
                old.Key == added.Key && (old.Value, added.Value) is (double first, double second) ? new(old.Key, Blend(first, second)) : old)];
        for (var index = 0; index < comparisons.Length; index++)
        {
            var old = comparisons[index];
            var added = latest.Comparisons.Length == comparisons.Length ? latest.Comparisons[index] : old;
            mean.Add(old with { Left = Blend(old.Left, added.Left), Right = Blend(old.Right, added.Right) });
        }

        mean.Complete(context.Problem.ConstraintTolerance);
        scaling.Grade(Mean);
    }

    private double Blend(double mean, double added) => double.IsFinite(mean) ? mean + (added - mean) / _count : mean;
}
