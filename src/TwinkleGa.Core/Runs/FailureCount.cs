namespace TwinkleGa.Core.Runs;

/// <summary>A run's failed evaluations, and the error for a run in which none succeeded.</summary>
internal sealed class FailureCount(ProblemDefinition problem)
{
    public const string NothingSucceededId = "NothingSucceeded";

    /// <summary>So many failures without one success mean a broken objective, not an unlucky start.</summary>
    private const int MostBeforeASuccess = 500;

    private string? _first;
    private long _lastErrorAt;
    private long _streak;

    public long Count { get; private set; }

    /// <summary>The failures that were errors or timeouts, and not a NaN.</summary>
    public long Errors { get; private set; }

    public string? LastError { get; private set; }

    /// <summary>How many more evaluations a run without a success may try.</summary>
    public long AllowedBeforeASuccess => MostBeforeASuccess - Count;

    /// <summary>How many errors in a row end with this evaluation, the latest.</summary>
    public long ErrorsInARow(long evaluation) => evaluation == _lastErrorAt ? _streak : 0;

    public void Add(Trial trial, long evaluation)
    {
        if (trial.Error is not null)
        {
            Errors++;
            (_streak, _lastErrorAt, LastError) = (ErrorsInARow(evaluation - 1) + 1, evaluation, trial.Error);
        }

        Count++;
        _first ??= $"{problem.Space.Describe(trial.Point)}: " +
            (trial.Error ?? "the value was NaN or infinite, or a side of a constraint was NaN.");
    }

    public void ThrowIfHopeless(bool nothingSucceeded)
    {
        if (nothingSucceeded && AllowedBeforeASuccess <= 0)
        {
            throw NothingSucceeded(null);
        }
    }

    public FaultException NothingSucceeded(double? maxSeconds) => _first is null
        ? Fault.Of(FaultKind.InvalidResult, NothingSucceededId,
            $"No evaluation of {problem.Name} finished within -MaxSeconds {maxSeconds}; allow more time.")
        : Fault.Of(FaultKind.InvalidResult, NothingSucceededId,
            $"All {Count} evaluations of {problem.Name} failed. The first, at {_first}");
}
