using TwinkleGa.Packing;
using TwinkleGa.Rows;

namespace TwinkleGa.Journals;

/// <summary>The flat row that Import-GaJournal writes for an evaluation.</summary>
internal static class JournalRow
{
    public const string TypeName = "TwinkleGa.JournalEntry";

    public static PSObject From(SearchSpace space, EvaluationRecord evaluation)
    {
        var row = new RowBuilder(TypeName)
            .Add("Evaluation", evaluation.Number)
            .Add("Value", evaluation.Result.Value)
            .Add("Feasible", evaluation.Feasible)
            .Add("Violation", evaluation.Violation)
            .Add("EvaluationSeconds", evaluation.Seconds)
            .Add("Error", evaluation.Result.Error)
            .AddVariables(space, evaluation.Point);
        foreach (var (name, value) in evaluation.Result.Measurements ?? [])
        {
            row.Add(name, value);
        }

        return row.Row;
    }
}
