using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>Tells the columns that the user named from the module's, by name, since saved rows may have them in any order.</summary>
/// <param name="problem">Null where it is not known.</param>
internal sealed class OwnColumns(RowReader row, ProblemDefinition? problem)
{
    private readonly bool _hasSeveralGoals = problem?.HasSeveralGoals ?? row.SeveralGoals is not null;

    /// <summary>The user's columns in the row's order: goals, variables and measurements.</summary>
    public IEnumerable<KeyValuePair<string, object?>> All =>
        row.Row.Properties
            .Where(column => column.IsGettable && !ReservedNames.IsColumn(column.Name) && !IsAdded(column.Name))
            .Select(column => KeyValuePair.Create(column.Name, (object?)column.Value));

    /// <summary>The column that counts a fit's outliers.</summary>
    public string OutlierCount => problem?.Objective.Fit?.Data.Outliers?.CountName ?? "Outliers";

    /// <summary>The number in a column that the module adds unless the user has taken its name; null if it is not the module's.</summary>
    public double? AddedNumber(string name) => IsAdded(name) ? Values.AsExportedNumber(row.Row.Properties[name]?.Value) : null;

    public bool IsTrue(string added) => HasAdded(added) && IsSame(row.Text(added), bool.TrueString);

    public bool HasAdded(string name) => row.Has(name) && IsAdded(name);

    private static bool IsSame(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private bool IsAdded(string name)
    {
        if (problem?.Space.Variables.Any(variable => IsSame(variable.Name, name)) == true)
        {
            return false;
        }

        if (IsSame(name, OutlierCount) || IsSame(name, "Aic") || IsSame(name, "Bic"))
        {
            return row.Has("Rmse");
        }

        var mayBeAdded = name.ToUpperInvariant() switch
        {
            "GOALS" or "FRONTSIZE" or "HYPERVOLUME" or "RECOMMENDED" => _hasSeveralGoals,
            "BASELINEVALUE" or "CHANGES" => problem is null ? row.Has("BaselineValue") : problem.Space.Baseline is not null,
            "STANDARDERROR" => !_hasSeveralGoals && problem?.Noisy != false,
            "STEPS" or "STOPPEDEARLY" => problem?.EarlyStopping ?? row.Has("StoppedEarly"),
            _ => false,
        };
        return mayBeAdded && LiveResult()?.Measurements?.Any(field => IsSame(field.Key, name)) != true;
    }

    private Result? LiveResult() => RowOrigin.Of<object>(row.Row) switch
    {
        GenerationReport report => report.Best?.Result,
        FrontPointOrigin origin => origin.Point.Result,
        JournalEntry entry => entry.Evaluation.Result,
        _ => null,
    };
}
