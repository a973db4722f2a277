using TwinkleGa.Packing;
using TwinkleGa.Rows;

namespace TwinkleGa.Journals;

/// <summary>The flat row that Import-GaJournal writes for an evaluation.</summary>
internal static class JournalRow
{
    public const string TypeName = "TwinkleGa.JournalEntry";

    /// <summary>Export-Csv takes its columns from the first row, so failures at the start wait to learn what is measured.</summary>
    public static IEnumerable<PSObject> ListAll(JournalHeader header, IEnumerable<EvaluationRecord> evaluations)
    {
        var waiting = new Queue<EvaluationRecord>();
        KeyValuePair<string, object?>[]? blanks = null;
        foreach (var evaluation in evaluations)
        {
            waiting.Enqueue(evaluation);
            if (blanks is null && !evaluation.Result.Failed)
            {
                blanks = [.. (evaluation.Result.Measurements ?? []).Select(field => KeyValuePair.Create(field.Key, (object?)null))];
            }

            while (blanks is not null && waiting.TryDequeue(out var next))
            {
                yield return From(header, next, blanks);
            }
        }

        foreach (var failure in waiting)
        {
            yield return From(header, failure, []);
        }
    }

    private static PSObject From(JournalHeader header, EvaluationRecord evaluation, KeyValuePair<string, object?>[] blanks)
    {
        var result = evaluation.Result;
        var row = new RowBuilder(TypeName)
            .Add("Evaluation", evaluation.Number)
            .Add("Value", result.Value)
            .Add("Feasible", result.Feasible)
            .Add("Violation", result.Violation)
            .Add("EvaluationSeconds", evaluation.Seconds)
            .Add("Error", result.Error);
        for (var goal = 0; goal < header.Goals.Count; goal++)
        {
            row.Add(header.Goals[goal].Name, result.Failed ? double.NaN : result.Values[goal]);
        }

        row.AddVariables(header.Space, evaluation.Point);
        foreach (var (name, value) in result.Measurements ?? blanks)
        {
            row.Add(name, value);
        }

        return row.Row;
    }
}
