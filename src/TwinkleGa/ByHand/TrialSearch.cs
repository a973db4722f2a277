using TwinkleGa.Arguments;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Journals;
using TwinkleGa.Packing;

namespace TwinkleGa.ByHand;

/// <summary>Rebuilds the search from a journal, which is all the state that trials by hand have.</summary>
internal static class TrialSearch
{
    /// <summary>The seed and the planned total are the journal's, unless they are given.</summary>
    public static RunRequest RequestFor(ProblemDefinition problem, JournalHistory history, long? seed = null, long? planned = null) =>
        new(problem, Variant.Default, seed ?? history.Search?.Seed ?? Seeds.Draw(), new StopRules
        {
            MaxEvaluations = planned ?? history.PlannedTotal,
        });

    /// <summary>There are fewer points than asked for where the search has no more.</summary>
    public static List<double[]> Propose(RunRequest request, JournalHistory history, int count, CancellationToken cancellation)
    {
        using var driver = Resume(request, history, cancellation);
        var points = new List<double[]>();
        while (points.Count < count && driver.Next() is { } point)
        {
            points.Add(point);
        }

        return points;
    }

    public static ManualDriver Resume(RunRequest request, JournalHistory history, CancellationToken cancellation)
    {
        var driver = new ManualDriver(request, cancellation);
        try
        {
            foreach (var record in history.Records)
            {
                cancellation.ThrowIfCancellationRequested();
                if (record is OpenTrial trial)
                {
                    driver.Requested(trial.Number, trial.Point);
                }
                else if (record is EvaluationRecord evaluation)
                {
                    driver.Told(evaluation.Number, new ScoredPoint(evaluation.Point, evaluation.Result));
                }
            }

            return driver;
        }
        catch
        {
            driver.Dispose();
            throw;
        }
    }
}
