using TwinkleGa.Packing;
using TwinkleGa.Rows;

namespace TwinkleGa.Journals;

/// <summary>The flat row that Import-GaJournal writes for an evaluation.</summary>
internal static class JournalRow
{
    public const string TypeName = "TwinkleGa.JournalEntry";

    /// <summary>Export-Csv takes its columns from the first row, so failures at the start wait to learn what a success measures.</summary>
    public static IEnumerable<PSObject> ListAll(SearchSpace space, IEnumerable<EvaluationRecord> evaluations)
    {
        var waiting = new Queue<EvaluationRecord>();
        KeyValuePair<string, object?>[]? blanks = null;
        foreach (var evaluation in evaluations)
        {
            waiting.Enqueue(evaluation);
            blanks ??= double.IsNaN(evaluation.Result.Value) ? null : [.. (evaluation.Result.Measurements ?? []).Select(field => KeyValuePair.Create(field.Key, (object?)null))];
            while (blanks is not null && waiting.TryDequeue(out var next))
            {
                yield return From(space, next, blanks);
            }
        }

        foreach (var failure in waiting)
        {
            yield return From(space, failure, []);
        }
    }

    private static PSObject From(SearchSpace space, EvaluationRecord evaluation, KeyValuePair<string, object?>[] blanks)
    {
        var row = new RowBuilder(TypeName)
            .Add("Evaluation", evaluation.Number)
            .Add("Value", evaluation.Result.Value)
            .Add("Feasible", evaluation.Result.Feasible)
            .Add("Violation", evaluation.Result.Violation)
            .Add("EvaluationSeconds", evaluation.Seconds)
            .Add("Error", evaluation.Result.Error)
            .AddVariables(space, evaluation.Point);
        foreach (var (name, value) in evaluation.Result.Measurements ?? blanks)
        {
            row.Add(name, value);
        }

        return row.Row;
    }
}
