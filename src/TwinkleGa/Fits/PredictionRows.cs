using TwinkleGa.Core.Fitting;
using TwinkleGa.Data.Columns;
using TwinkleGa.Data.FitRows;
using TwinkleGa.Rows;

namespace TwinkleGa.Fits;

/// <summary>The rows that Get-GaPrediction writes.</summary>
/// <param name="isSetAside">For a fit's own rows under -IgnoreOutliers; otherwise null.</param>
internal sealed class PredictionRows(FitData data, NewRows rows, bool[]? isSetAside, Action<string> warn)
{
    public const string TypeName = "TwinkleGa.Prediction";

    private static readonly string[] Unusable = ["", "PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    // A row cannot have two columns of one name, nor one that is named as PowerShell's own members are.
    private readonly int[] _shown =
    [
        .. Enumerable.Range(0, rows.Header.Length)
            .Where(column => !Unusable.Contains(rows.Header[column], StringComparer.OrdinalIgnoreCase))
            .DistinctBy(column => rows.Header[column], StringComparer.OrdinalIgnoreCase),
    ];

    public IEnumerable<PSObject> List(FitAnalysis analysis, double level)
    {
        var names = Array.ConvertAll(["Predicted", "Lower", "Upper", "Residual", "Outlier"], FreeName);
        int[] complete = [.. Enumerable.Range(0, rows.Count).Where(IsComplete)];
        if (complete.Length < rows.Count)
        {
            warn(Invariant.Text($"There is no prediction for {rows.Count - complete.Length} of the {rows.Count} rows of -Data, " +
                $"where a cell that the model reads is empty or N/A."));
        }

        var inputs = Array.ConvertAll(rows.Inputs, input => Array.ConvertAll(complete, row => input[row]));
        using var predictions = analysis.Predict(inputs, complete.Length, Deviations(complete), level).GetEnumerator();
        for (var row = 0; row < rows.Count; row++)
        {
            var isPredicted = IsComplete(row) && predictions.MoveNext();
            yield return Build(row, isPredicted ? predictions.Current : null, names);
        }
    }

    private bool IsComplete(int row) => Array.TrueForAll(rows.Inputs, input => !double.IsNaN(input[row]));

    private PSObject Build(int row, Prediction? prediction, string[] names)
    {
        var builder = new RowBuilder(TypeName);
        var cells = rows.Cells(row);
        Array.ForEach(_shown, column => builder.Add(rows.Header[column], cells[column]));
        builder.Add(names[0], Show(prediction?.Value))
            .Add(names[1], Show(prediction?.Observation?.Lower))
            .Add(names[2], Show(prediction?.Observation?.Upper));
        if (rows.Response is not null)
        {
            builder.Add(names[3], rows.Response[row] - prediction?.Value is { } residual && !double.IsNaN(residual) ? residual : null);
        }

        if (isSetAside is not null)
        {
            builder.Add(names[4], isSetAside[row]);
        }

        return builder.Row;
    }

    private object? Show(double? number) => number is { } known ? DateColumns.Show(data, data.ResponseName, known) : null;

    private string FreeName(string name)
    {
        var free = name;
        while (rows.Header.Contains(free, StringComparer.OrdinalIgnoreCase))
        {
            free = $"Fit{free}";
        }

        if (free != name && (name != "Outlier" || isSetAside is not null))
        {
            warn($"The data has a column named {name}, so the prediction's own is named {free}.");
        }

        return free;
    }

    private double[]? Deviations(int[] complete)
    {
        if (data.Deviations is not { } fitted)
        {
            return null;
        }

        var given = Array.ConvertAll(complete, row => rows.Deviations?[row] ?? double.NaN);
        if (!Array.Exists(given, double.IsNaN))
        {
            return given;
        }

        var median = fitted.Order().ElementAt(fitted.Length / 2);
        warn(Invariant.Text($"Where -Data gives no {data.DeviationName}, Lower and Upper take the fit's median, {median:G6}."));
        return Array.ConvertAll(given, deviation => double.IsNaN(deviation) ? median : deviation);
    }
}
