using System.Text.RegularExpressions;
using TwinkleGa.Arguments;
using TwinkleGa.Data;
using TwinkleGa.Objectives;

namespace TwinkleGa.ByHand;

/// <summary>Reads what a row says of its outcome: the goals' values or a failure, and the measurements.</summary>
internal sealed partial class SheetResults(SheetColumns columns, SheetNumbers numbers)
{
    public const string FailureWord = "failed";

    /// <summary>A value for each goal, the single value NaN for a failure, or null where the row has no result yet.</summary>
    public double[]? ReadValues(SheetRow row)
    {
        var names = columns.GoalsIn(row);
        var values = Array.ConvertAll(names, name => ReadValue(row, name));
        if (values.Any(value => value is { } number && !double.IsFinite(number)))
        {
            return [double.NaN];
        }

        var missing = Array.IndexOf(values, null);
        if (missing < 0)
        {
            return [.. values.OfType<double>()];
        }

        return values.All(value => value is null) ? null : throw row.Refuse("ResultIncomplete",
            $"has no {names[missing]}. Fill in every goal, leave them all empty for now, or write '{FailureWord}'");
    }

    /// <summary>Gives the trial the row's measurements, seconds and reason for failing.</summary>
    public void ReadDetails(SheetRow row, Trial trial)
    {
        var measurements = new List<KeyValuePair<string, object?>>();
        foreach (var name in trial.Failed ? [] : columns.ConstraintFields)
        {
            measurements.Add(new(name, ReadConstraintField(row, name)));
        }

        foreach (var name in row.Names.Where(columns.IsMeasurement).Except(measurements.ConvertAll(field => field.Key), SheetRow.Comparer))
        {
            if (row[name] is { } cell)
            {
                measurements.Add(new(FreeName(name), ReadAddedCell(cell)));
            }
        }

        trial.Measurements = measurements.Count > 0 ? [.. measurements.DistinctBy(field => field.Key, SheetRow.Comparer)] : null;
        trial.Seconds = ReadSeconds(row);
        trial.Error = trial.Failed && row[SheetColumns.Error] is { } reason ? Values.Text(reason) : null;
    }

    private static double ReadSeconds(SheetRow row)
    {
        var cell = row[SheetColumns.Seconds];
        var seconds = cell is null ? 0 : Values.AsExportedNumber(cell) ?? Values.CoerceToNumber(cell);
        return seconds is >= 0 and < double.PositiveInfinity
            ? seconds.Value
            : throw row.RefuseCell("NotANumber", SheetColumns.Seconds, "a number of seconds, or empty");
    }

    /// <summary>A column such as Seed or Host keeps its cells, under a name that a run's rows do not use.</summary>
    private string FreeName(string name)
    {
        var plain = name.Replace(':', ' ').Trim();
        var isFree = plain.Length > 0 && !ReservedNames.IsColumn(plain) && !ReservedNames.IsAutomaticVariable(plain);
        return isFree && columns.IsMeasurement(plain) ? plain : $"My{plain}";
    }

    /// <summary>Text becomes a number only where nothing is lost, so that 007 and 1.10 stay as they are.</summary>
    private static object ReadAddedCell(object cell)
    {
        if (cell is not string text)
        {
            return OutputReader.AsColumn(cell)!;
        }

        var mark = NumberText.MarkOf(text) ?? NumberText.Point;
        return NumberText.Parse(text, mark) is { } number && Values.Text(number) == text.Replace(mark, NumberText.Point) ? number : text;
    }

    [GeneratedRegex($"^({FailureWord}|NaN)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Failure();

    private double? ReadValue(SheetRow row, string name) => row[name] switch
    {
        null => null,
        string text when Failure().IsMatch(text) => double.NaN,
        string text when CellText.MeansMissing(text) => null,
        _ => numbers.Read(row, name) ?? throw row.RefuseCell("NotANumber", name, $"a number, '{FailureWord}', or empty for now"),
    };

    private object ReadConstraintField(SheetRow row, string name) => row[name] switch
    {
        string text when Failure().IsMatch(text) || CellText.MeansMissing(text) => throw MissingField(row, name),
        string when numbers.Read(row, name) is { } number => number,
        string when columns.NeedsNumber(name) => throw row.RefuseCell("NotANumber", name, "a number, which a constraint compares"),
        string text => bool.TryParse(text, out var flag) ? flag : text,
        { } cell => ReadAddedCell(cell),
        null => throw MissingField(row, name),
    };

    private FaultException MissingField(SheetRow row, string name) => row.Refuse("ResultIncomplete",
        $"has no {name}, which a constraint reads. Fill it in, leave {columns.Goals[0]} empty for now, or write '{FailureWord}' there");
}
