using TwinkleGa.Core.Archives;
using TwinkleGa.Journals;
using TwinkleGa.Packing;

namespace TwinkleGa.ByHand;

/// <summary>The answer that a journal holds: the best point, its estimate under noise, or the front.</summary>
internal static class JournalAnswer
{
    /// <summary>None while no allowed evaluation has succeeded.</summary>
    public static List<PSObject> Rows(JournalHistory history, CancellationToken cancellation)
    {
        if (history.Header is not { } header)
        {
            return [];
        }

        var candidates = history.Evaluations.Where(found => !found.Result.Failed && found.IsAllowedIn(header.Space)).ToList();
        if (candidates.Count == 0)
        {
            return [];
        }

        var isEstimate = header.Noisy && header.Goals.Count == 1;
        var archive = isEstimate ? Estimate(header, history, cancellation) : Collect(header, candidates);
        var front = archive.Snapshot(withMembers: true);
        var members = front?.Spread(front.Members.Count) ?? [.. archive.Members];
        var byPoint = candidates.ToLookup(candidate => PointKey.Of(candidate.Point));
        var measured = JournalRow.MeasuredNames(candidates);
        return members.ConvertAll(member =>
        {
            var source = FindSource(member, byPoint[PointKey.Of(member.Point)], header.Noisy);
            var row = JournalRow.From(header, source, measured);
            if (front is not null)
            {
                AddUnlessTaken(row, "Recommended", ReferenceEquals(member, front.Recommended));
            }
            else if (isEstimate)
            {
                AddUnlessTaken(row, "StandardError", archive.StandardError);
            }

            return row;
        });
    }

    private static Archive Estimate(JournalHeader header, JournalHistory history, CancellationToken cancellation)
    {
        // A run's own budget leads to the search that made its journal, and so to the same estimate.
        var isOfARun = !history.Records.OfType<OpenTrial>().Any() && !history.Evaluations.Any(found => found.IsUserPoint);
        var request = TrialSearch.RequestFor(header.ToProblem(), history, planned: isOfARun ? history.Evaluations.Count : null);
        using var driver = TrialSearch.Resume(request, history, cancellation);
        return driver.Answer();
    }

    private static Archive Collect(JournalHeader header, List<EvaluationRecord> candidates)
    {
        var problem = header.Noisy ? header.ToProblem() : header.ToProblem() with { ConstraintTolerance = new(given: 0) };
        var archive = Archive.For(problem);
        foreach (var candidate in candidates)
        {
            archive.Offer(problem.Judge(new ScoredPoint(candidate.Point, header.Noisy ? candidate.Result : AsStored(candidate.Result))));
        }

        return archive;
    }

    /// <summary>Comparisons that give the stored verdict, since the tolerance that it came from is not known here.</summary>
    private static Result AsStored(Result result) =>
        result with { Comparisons = result.Feasible ? [] : [new Comparison(0, result.Violation, Relation.AtMost, 0)] };

    /// <summary>The evaluation that a member came from. An estimate takes the number of the latest one at its point, if any.</summary>
    private static EvaluationRecord FindSource(ScoredPoint member, IEnumerable<EvaluationRecord> atItsPoint, bool isNoisy) => isNoisy
        ? atItsPoint.LastOrDefault() with { Point = member.Point, Result = member.Result }
        : atItsPoint.OrderByDescending(found => found.Result.Feasible == member.Feasible)
            .First(found => found.Result.Values.SequenceEqual(member.Result.Values));

    private static void AddUnlessTaken(PSObject row, string name, object? value)
    {
        if (row.Properties[name] is null)
        {
            row.Properties.Add(new PSNoteProperty(name, value));
        }
    }
}
