using System.Runtime.InteropServices;

namespace TwinkleGa.Core.Drivers;

/// <summary>Answers from a journal what it holds, and adds to it whatever the inner evaluator scores.</summary>
/// <param name="inner">Stays the caller's to dispose.</param>
internal sealed class JournalEvaluator(Replay replay, ConstraintTolerance tolerance, IEvaluator inner) : IEvaluator
{
    private readonly List<Trial> _open = [];
    private readonly Dictionary<Trial, long> _numbers = [];

    public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
    {
        _open.Clear();
        _numbers.Clear();
        foreach (var trial in trials)
        {
            var result = replay.Take(trial);
            if (result is null)
            {
                _numbers[trial] = replay.NextNumber();
            }

            // A fit's residuals are not stored, so a point that needs them is scored again, though not recorded again.
            if (result is { } known && (trial.Residuals is null || double.IsNaN(known.Value)))
            {
                trial.Residuals.AsSpan().Fill(double.NaN);
                trial.Complete(known, tolerance);
            }
            else
            {
                _open.Add(trial);
            }
        }

        inner.Evaluate(CollectionsMarshal.AsSpan(_open), supervisor, trial =>
        {
            if (_numbers.Remove(trial, out var number))
            {
                replay.Append(number, trial);
                completed?.Invoke(trial);
            }
        });
    }

    public void Dispose()
    {
    }
}
