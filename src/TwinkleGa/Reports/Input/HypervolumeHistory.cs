using TwinkleGa.Core.Archives;

namespace TwinkleGa.Reports.Input;

/// <summary>How the hypervolume grew, worked out from a journal's results as a run would have.</summary>
internal static class HypervolumeHistory
{
    private const int MostSteps = 100;

    /// <param name="results">Successful ones, each with the number of its evaluation.</param>
    public static History Of(ProblemDefinition problem, List<(Step Step, double[] Values)> results, CancellationToken cancellation)
    {
        var exact = problem with { ConstraintTolerance = new(given: 0) };
        var archive = new FrontArchive(exact);
        var history = new History("");
        var stride = 1 + (results.Count / MostSteps);
        var anyFeasible = false;
        var count = 0;
        foreach (var (step, values) in results.OrderBy(result => result.Step.Evaluations))
        {
            cancellation.ThrowIfCancellationRequested();

            // The archive needs only the values and the stored verdict.
            Comparison[] verdict = step.Feasible ? [] : [new Comparison(0, 1, Relation.AtMost, 0)];
            archive.Offer(exact.Judge(new([], new(values) { Comparisons = verdict })));
            anyFeasible |= step.Feasible;
            count++;
            if (count % stride == 0 || count == results.Count)
            {
                history.Add(new Step(step.Evaluations, archive.Snapshot(withMembers: false).Hypervolume, anyFeasible, 0));
            }
        }

        return history;
    }
}
