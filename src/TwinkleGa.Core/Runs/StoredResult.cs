using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Runs;

/// <summary>What scoring a point gave, kept apart from the trial, which is reused. Residuals are too large to keep.</summary>
internal readonly record struct StoredResult(double Value, Comparison[] Comparisons, IReadOnlyList<KeyValuePair<string, object?>>? Measurements, string? Error)
{
    public static StoredResult From(Trial trial) => new(trial.Value, trial.Comparisons.ToArray(), trial.Measurements, trial.Error);

    /// <summary>Completes a pending trial with this result.</summary>
    public void Answer(Trial trial, double tolerance)
    {
        (trial.Value, trial.Measurements, trial.Error) = (Value, Measurements, Error);
        foreach (var comparison in Comparisons)
        {
            trial.Add(comparison);
        }

        trial.Complete(tolerance);
    }
}
