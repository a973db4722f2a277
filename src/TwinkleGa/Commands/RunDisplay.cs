using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Commands;

/// <summary>What a run shows beside its rows.</summary>
internal sealed class RunDisplay(PSCmdlet cmdlet, RunRequest request)
{
    private readonly ProgressBar _progress = new(cmdlet, $"{request.Variant} on {request.Problem.Name}");

    public void ShowProgress(BatchDriver driver)
    {
        var best = driver.Optimizer.Archive.Best;
        _progress.Update($"{driver.Optimizer.EvaluationsFinished} evaluations{(best is null ? "" : ", best ")}{best?.Value:G8}",
            driver.ShareDone);
    }

    public void ShowEnd(Optimizer optimizer)
    {
        _progress.Complete();
        var constraints = ConstraintResult.ListAll(request.Problem, optimizer.Archive.Best!.Comparisons.ToArray());
        if (constraints.Where(result => !result.Met).MaxBy(result => result.Violation) is { } worst)
        {
            cmdlet.WriteWarning(Invariant.Text(
                $"No point of {request.Problem.Name} met every constraint. The closest breaks '{worst.Text}' by {worst.Violation:G6}. " +
                $"Check the constraint and the ranges, or allow more evaluations."));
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
}
