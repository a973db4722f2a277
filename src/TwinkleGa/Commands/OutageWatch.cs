using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Commands;

/// <summary>Errors in a row say more about the surroundings than about the points. This ends such a run, or warns of it.</summary>
/// <param name="most">From -MaxConsecutiveFailures.</param>
internal sealed class OutageWatch(Cmdlet cmdlet, ProblemDefinition problem, int? most, StoredResults? stored)
{
    /// <summary>Fewer errors than this are covered by the warning about the first one.</summary>
    private const int FewestErrors = 3;

    /// <summary>A search that samples a failing region often has shorter streaks.</summary>
    private const int ShortestStreak = 5;

    private int _streak;

    private string Cure => stored is null
        ? "If the cause lay outside the settings, put it right and run again; -MaxConsecutiveFailures ends such a run early."
        : "If the cause lay outside the settings, put it right and add -RetryFailed; -MaxConsecutiveFailures ends such a run early.";

    public void WarnOfJournal()
    {
        var streak = stored?.Entries.Reverse().TakeWhile(entry => entry.Result.Error is not null).ToList() ?? [];
        if (streak.Count >= ShortestStreak)
        {
            cmdlet.WriteWarning(
                $"The journal ends in {streak.Count} errors in a row, and their points count as tried. {Cure} " +
                $"The last error: {streak[0].Result.Error}");
        }
    }

    /// <summary>Takes an evaluation that has just ended. It throws only once, so that those still under way reach the journal.</summary>
    public void Note(Trial trial)
    {
        _streak = trial.Error is null && !(_streak >= most) ? 0 : _streak + 1;
        if (_streak == most)
        {
            var cure = stored is null ? "" : " Once the cause is put right, -RetryFailed tries their points again.";
            throw Fault.Of(FaultKind.LimitsExceeded, "TooManyFailures",
                $"{problem.Name} has reached -MaxConsecutiveFailures {most}.{cure} The last error: {trial.Error}");
        }
    }

    public void WarnOfEnd(Optimizer optimizer)
    {
        var failures = optimizer.Failures;
        var streak = failures.ErrorsInARow(optimizer.Evaluations);
        var hasOldErrors = stored?.Entries.Any(entry => entry is { IsUsed: true, Result.Error: not null }) == true;
        if (optimizer.StopReason == StopReason.Exhausted && (failures.Errors >= FewestErrors || hasOldErrors))
        {
            cmdlet.WriteWarning(
                $"Exhausted is no proof that the answer is the best: {failures.Errors} of the points ended in errors. {Cure} " +
                $"The last error: {failures.LastError}");
        }
        else if (streak >= ShortestStreak)
        {
            cmdlet.WriteWarning($"The run ended in {streak} errors in a row. {Cure} The last error: {failures.LastError}");
        }
    }
}
