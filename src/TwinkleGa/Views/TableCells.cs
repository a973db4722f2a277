using System.Collections;
using System.Management.Automation.Host;
using TwinkleGa.Arguments;

namespace TwinkleGa.Views;

/// <summary>The computed cells of the module's tables. Each takes a live object, or what a job or Import-Clixml has left of one.</summary>
/// <remarks>The files module/*.Format.ps1xml call these by name. "used" is the width of the columns before the cell.</remarks>
internal static class TableCells
{
    private const int ValueDigits = 9;
    private const int EstimateDigits = 7;
    private const int MostItemsInALine = 40;

    private static readonly string[] PredictionColumns = ["Predicted", "Lower", "Upper", "Residual"];

    public static string FrontTitle(PSObject row) =>
        $"{RunView.Title(row)}, {Text(row, "Evaluations")} evaluations ({Text(row, "StopReason")})";

    public static string FrontNote(PSObject row)
    {
        if (Layout.Cell(row, "Feasible") is false)
        {
            return "Infeasible";
        }

        return Layout.Cell(row, "Recommended") is true ? "Recommended" : "";
    }

    public static string FrontPairs(PSObject row, PSHost host, int used)
    {
        var columns = Layout.ColumnsAfter(row, "Violation").Where(column => column is not { Name: "Recommended", Value: bool });
        return Layout.WrappedPairs(columns, host, used);
    }

    public static string TrialBlanks(PSObject row) =>
        string.Join(", ", Layout.Columns(row).Where(column => column.Value is null).Select(column => column.Name));

    public static string TrialPairs(PSObject row, PSHost host, int used) =>
        Layout.WrappedPairs(Layout.ColumnsAfter(row, "Evaluation").Where(column => column.Value is not null), host, used);

    public static string JournalPairs(PSObject row, PSHost host, int used)
    {
        var columns = Layout.ColumnsAfter(row, "EvaluationSeconds")
            .Where(column => column is not ({ Value: null } or { Name: "Recommended", Value: false }));
        return Layout.WrappedPairs(columns.OrderBy(column => column.Name == "Error"), host, used);
    }

    public static string EstimateValue(PSObject row) => ValueText.Of(Layout.Cell(row, "Value"), EstimateDigits);

    public static string PredictionInputs(PSObject row) => string.Join(", ", Layout.Columns(row)
        .Where(column => !PredictionColumns.Contains(column.Name, StringComparer.OrdinalIgnoreCase))
        .Select(column => $"{column.Name} = {ValueText.Of(column.Value)}"));

    /// <summary>The one value, or that of each goal on a line of its own.</summary>
    public static string EvaluationValue(PSObject evaluation) => Layout.Cell(evaluation, "Goals") is IDictionary { Count: > 1 } goals
        ? string.Join('\n', Values.Fields(goals).Select(goal => $"{goal.Key}={ValueText.Of(goal.Value, ValueDigits)}"))
        : ValueText.Of(Layout.Cell(evaluation, "Value"), ValueDigits);

    public static string EvaluationConstraints(PSObject evaluation) => string.Join('\n', List(evaluation, "Constraints"));

    public static string ProblemVariables(PSObject problem) => string.Join(", ", List(problem, "Variables")
        .Select(variable => variable is Variable { Dimension: { } length } ? Invariant.Text($"{variable}[{length}]") : $"{variable}"));

    public static string Text(PSObject row, string column) => ValueText.Of(Layout.Cell(row, column));

    /// <summary>What a variable can be, in words.</summary>
    public static string VariableValues(PSObject variable)
    {
        (string Property, string Word)[] lists = [("For", "for each of"), ("By", "by"), ("Into", "in the groups")];
        return ElementValues(variable)
            + string.Concat(lists.Select(list => Items(variable, list.Property) is { } items ? $" {list.Word} {items}" : ""));
    }

    private static string ElementValues(PSObject variable)
    {
        var dimension = Layout.Cell(variable, "Dimension");
        if (Items(variable, "Choice") is { } choices)
        {
            return dimension is null ? $"one of {choices}" : $"{dimension} times one of {choices}";
        }

        if (Items(variable, "Permutation") is { } ordered)
        {
            return $"an order of {ordered}";
        }

        if (Items(variable, "Subset") is { } items)
        {
            string[] counts = [Text(variable, "MinCount"), Text(variable, "MaxCount")];
            return $"{string.Join(" to ", counts.Distinct())} of {items}";
        }

        var kind = Layout.Cell(variable, "Integer") is true ? "whole number" : "number";
        var steps = Layout.Cell(variable, "Step") is null ? "" : $" in steps of {Text(variable, "Step")}";
        var scale = Layout.Cell(variable, "LogScale") is true ? " on a log scale" : "";
        return (dimension is null ? $"a {kind}" : $"{dimension} {kind}s") + steps + scale;
    }

    private static object?[] List(PSObject owner, string property) => Values.AsList(Layout.Cell(owner, property)) ?? [];

    private static string? Items(PSObject variable, string property) => ValueText.Elements(Layout.Cell(variable, property)) is { } items
        ? string.Join(' ', ValueText.Listed(items, most: MostItemsInALine))
        : null;
}
