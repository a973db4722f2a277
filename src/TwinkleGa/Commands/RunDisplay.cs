using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Commands;

/// <summary>What a run shows beside its rows.</summary>
/// <param name="waitingWorkers">Workers that wait for each batch to end; null where there are none.</param>
internal sealed class RunDisplay(PSCmdlet cmdlet, RunRequest request, IAsynchronousEvaluator? waitingWorkers)
{
    // A hint is worth reading only when the run is slow enough for the user to be waiting.
    private const double SecondsBeforeAHint = 3;
    private const double SlowEvaluationSeconds = 0.01;
    private const double WastefulIdleShare = 0.4;

    private const int MostNamedConstraints = 10;

    private readonly ProgressBar _progress = new(cmdlet, $"{request.Variant} on {request.Problem.Name}");
    private bool _hasAskedForABudget;
    private bool _hasOfferedAsynchronous;

    public void ShowProgress(Driver driver)
    {
        var best = driver.Optimizer.Archive.Best;
        _progress.Update($"{driver.Optimizer.EvaluationsFinished} evaluations{(best is null ? "" : ", best ")}{best?.Value:G8}",
            driver.ShareDone);
        ShowHints(driver);
    }

    public void ShowEnd(Optimizer optimizer)
    {
        _progress.Complete();
        if (optimizer.Archive.Best is { Feasible: false } closest)
        {
            WarnOfBrokenConstraints(closest);
        }

        foreach (var warning in optimizer.Warnings())
        {
            cmdlet.WriteWarning(warning);
        }
    }

    /// <summary>After a stop the streams are closed, and only the host is left.</summary>
    public void ShowInterruption(Optimizer optimizer)
    {
        if (optimizer.Archive.Best is { } best)
        {
            var point = request.Problem.Space.Describe(best.Point, int.MaxValue);
            cmdlet.Host.UI.WriteLine(Invariant.Text(
                $"{request.Problem.Name} stopped after evaluation {optimizer.Evaluations} (seed {request.Seed}). " +
                $"The best so far is {best.Value}{(best.Feasible ? "" : ", infeasible,")} at {point}"));
        }
    }

    private void WarnOfBrokenConstraints(Trial closest)
    {
        var results = ConstraintResult.ListAll(request.Problem, closest.ToScoredPoint());
        var broken = results.GroupBy(result => (result.Name, result.Text)).Where(group => group.Any(result => !result.Met)).Select(group =>
        {
            var count = group.Count() > 1 ? $" ({group.Count(result => !result.Met)} of its {group.Count()} comparisons)" : "";
            var worst = group.Where(result => !result.Met).MaxBy(result => result.Violation)!;
            var name = worst.Name == worst.Text ? "" : $"{worst.Name}: ";
            return Invariant.Text($"{name}'{worst.Text}' by {worst.Violation:G6}{count}{(worst.For is { } item ? $" for {item}" : "")}");
        }).ToList();
        var more = broken.Count > MostNamedConstraints ? $", and {broken.Count - MostNamedConstraints} more constraints" : "";
        cmdlet.WriteWarning(
            $"No point of {request.Problem.Name} met every constraint. The closest breaks " +
            $"{string.Join(", and ", broken.Take(MostNamedConstraints))}{more}. " +
            "Check the constraints and the ranges, or allow more evaluations.");
    }

    private void ShowHints(Driver driver)
    {
        var seconds = driver.ElapsedSeconds;
        var evaluations = driver.Optimizer.EvaluationsFinished;
        if (seconds < SecondsBeforeAHint || evaluations == 0 || seconds / evaluations < SlowEvaluationSeconds)
        {
            return;
        }

        if (!_hasAskedForABudget && !driver.Optimizer.Rules.Budget.IsLimited && request.Problem.Objective.Fit is null)
        {
            _hasAskedForABudget = true;
            cmdlet.WriteWarning(Invariant.Text(
                $"{request.Problem.Name} takes about {seconds / evaluations:G2} s for an evaluation, and a run without a budget may need " +
                $"thousands. Give -MaxEvaluations or -MaxSeconds, and Auto makes the most of the few that it gets."));
        }

        if (!_hasOfferedAsynchronous && waitingWorkers is { IdleShare: > WastefulIdleShare and var idle })
        {
            _hasOfferedAsynchronous = true;
            cmdlet.WriteWarning(Invariant.Text(
                $"The workers have been idle {100 * idle:F0} % of the time, waiting for each batch to end. " +
                $"-Asynchronous keeps them busy; the rows then depend on the order of finishing."));
        }
    }
}
