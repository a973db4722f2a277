using TwinkleGa.Core.Archives;

namespace TwinkleGa.Reports.Input;

/// <summary>How the hypervolume grew, worked out from a journal's results as a run would have.</summary>
internal static class HypervolumeHistory
{
    private const int MostSteps = 100;

    /// <param name="results">Successful ones, each with the number of its evaluation.</param>
    public static History Of(ProblemDefinition problem, List<(Step Step, double[] Values)> results, CancellationToken cancellation)
    {
        var archive = new FrontArchive(problem);
        var history = new History("");
        var stride = 1 + (results.Count / MostSteps);
        var anyFeasible = false;
        var count = 0;
        foreach (var (step, values) in results.OrderBy(result => result.Step.Evaluations))
        {
            cancellation.ThrowIfCancellationRequested();

            // Only the values count, so any point will do.
            archive.Offer(problem.Judge(new(problem.Space.RestingPoint, new(values) { Comparisons = step.Verdict })));
            anyFeasible |= step.Feasible;
            count++;
            if (count % stride == 0 || count == results.Count)
            {
                history.Steps.Add(new Step(step.Evaluations, archive.Snapshot(withMembers: false).Hypervolume, anyFeasible, 0));
            }
        }

        return history;
    }
}
