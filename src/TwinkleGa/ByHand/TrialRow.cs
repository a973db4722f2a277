using TwinkleGa.Packing;
using TwinkleGa.Rows;

namespace TwinkleGa.ByHand;

/// <summary>The row of an open trial: what to try, and an empty column for each thing to fill in.</summary>
internal static class TrialRow
{
    public const string TypeName = "TwinkleGa.Trial";

    public static PSObject From(OpenTrial trial, SheetColumns columns)
    {
        var row = new RowBuilder(TypeName).Add(SheetColumns.Number, trial.Number).AddVariables(columns.Space, trial.Point);
        foreach (var name in columns.Goals.Concat(columns.ConstraintFields))
        {
            row.Add(name, null);
        }

        row.Row.Methods.Add(new ToHashtableMethod(columns.Space, trial.Point), preValidated: true);
        return row.Row;
    }
}
