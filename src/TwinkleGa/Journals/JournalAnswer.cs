using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;
using TwinkleGa.Rows;

namespace TwinkleGa.Journals;

/// <summary>The rows of the answer that a journal holds: the best point, its estimate under noise, or the front.</summary>
internal static class JournalAnswer
{
    /// <summary>None while no allowed evaluation has succeeded.</summary>
    public static List<PSObject> Rows(JournalHistory history)
    {
        if (history.Header is not { } header)
        {
            return [];
        }

        var problem = header.ToProblem();
        var allowed = history.Evaluations.Where(evaluation => !evaluation.Result.Failed && header.Allows(evaluation)).ToList();
        var answer = new Answer(problem);
        allowed.ForEach(found => answer.Add(found.Number, ToScoredPoint(problem, found) with { Source = found }));
        var measured = JournalRow.MeasuredNames(allowed);
        return Rows(problem, answer, member => RowOf(header, (EvaluationRecord)member.Source!, member, measured));
    }

    /// <param name="rowOf">Gives a row that may be added to.</param>
    public static List<PSObject> Rows(ProblemDefinition problem, Answer answer, Func<ScoredPoint, PSObject> rowOf)
    {
        var archive = answer.Read();
        var front = archive.IsEmpty ? null : archive.Snapshot(withMembers: true);
        return (front?.Spread(front.Members.Count) ?? [.. archive.Members]).ConvertAll(member =>
        {
            var row = new RowBuilder(rowOf(member));
            if (front is not null)
            {
                row.AddIfNew("Recommended", ReferenceEquals(member, front.Recommended));
            }
            else if (problem.Noisy)
            {
                row.AddIfNew("StandardError", archive.StandardError);
            }

            foreach (var (name, value) in new PointColumns(problem, member).OfBaseline(answer.BaselineValue))
            {
                row.AddIfNew(name, value);
            }

            return row.Row;
        });
    }

    /// <summary>An estimate takes the number of the latest evaluation at its point.</summary>
    public static PSObject RowOf(JournalHeader header, EvaluationRecord source, ScoredPoint member, IEnumerable<string> measured) =>
        JournalRow.From(header, header.Noisy ? source with { Result = member.Result } : source, measured);

    /// <summary>A point that was stored as feasible stays so, since the header may not know the tolerance that it was judged by.</summary>
    public static ScoredPoint ToScoredPoint(ProblemDefinition problem, EvaluationRecord evaluation)
    {
        var result = evaluation.Result;
        var isMet = Array.TrueForAll(result.Comparisons, comparison => comparison.IsMet(problem.ConstraintTolerance));
        return new(evaluation.Point, result.Feasible && !isMet ? result with { Comparisons = [] } : result);
    }
}
