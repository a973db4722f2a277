using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Commands;

/// <summary>What a run shows beside its rows.</summary>
internal sealed class RunDisplay(PSCmdlet cmdlet, RunRequest request)
{
    private readonly ProgressBar _progress = new(cmdlet, $"{request.Variant} on {request.Problem.Name}");

    public void ShowProgress(Run run) =>
        _progress.Update($"{run.EvaluationsFinished} evaluations{(run.Best is null ? "" : ", best ")}{run.Best?.Value:G8}", run.ShareDone);

    public void ShowEnd(Run run)
    {
        _progress.Complete();
        if (ConstraintResult.ListAll(request.Problem, run.Best!.Comparisons.ToArray()).Where(result => !result.Met).MaxBy(result => result.Violation) is { } worst)
        {
            cmdlet.WriteWarning(FormattableString.Invariant(
                $"No point of {request.Problem.Name} met every constraint. The closest breaks '{worst.Text}' by {worst.Violation:G6}. Check the constraint and the ranges, or allow more evaluations."));
        }
    }

    /// <summary>After a stop the streams are closed, and only the host is left.</summary>
    public void ShowInterruption(Run run)
    {
        if (run.Best is { } best)
        {
            cmdlet.Host.UI.WriteLine(FormattableString.Invariant(
                $"{request.Problem.Name} stopped after evaluation {run.Evaluations} (seed {request.Seed}). The best so far is {best.Value}{(best.Feasible ? "" : ", infeasible,")} at {request.Problem.Space.Describe(best.Point, int.MaxValue)}"));
        }
    }
}
