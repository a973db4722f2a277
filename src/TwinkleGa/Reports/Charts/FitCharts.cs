using System.Diagnostics;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>A fit against its one column, or against its own predictions where it reads several.</summary>
internal static class FitCharts
{
    private const int MostDots = 1000;
    private const int CurvePoints = 300;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static IEnumerable<Chart> Draw(IFit model, double[] point, CancellationToken cancellation)
    {
        var data = model.Data;
        double[] observed = [.. data.Response.Thin(MostDots)];
        var columns = Array.ConvertAll(data.Columns, column => column.Thin(MostDots).ToArray());
        var clock = Stopwatch.StartNew();
        var predicted = model.Predict(point, columns, observed.Length, cancellation);
        var isQuick = clock.Elapsed < Patience / 10 || clock.Elapsed * CurvePoints / observed.Length < Patience;
        var along = columns.Length == 1 ? columns[0] : predicted;
        var x = Scales.ForData(columns.Length == 1 ? data.ColumnNames[0] : $"Predicted {data.ResponseName}", along);
        var (fill, size) = observed.Length > 200 ? (Pen.Of(0).Faint(0.5), 2) : (Pen.Of(0).Faint(0.8), 3.2);
        var label = observed.Length < data.Response.Length ? $"{Wording.Count(observed.Length)} of {Wording.Count(data.Response.Length)} rows" : "Data";

        var (first, last) = (x.Place(along.Min()), x.Place(along.Max()));
        double[] grid = [.. Enumerable.Range(0, CurvePoints).Select(index => x.ValueAt(double.Lerp(first, last, index / (CurvePoints - 1.0))))];

        // A slow model gets straight lines between its predictions.
        var curve = columns.Length == 1 ? (isQuick ? Curve(model, point, grid, cancellation) : null) ?? along.Zip(predicted).Order() : grid.Zip(grid);
        var note = columns.Length == 1 ? "The data, and the model with the best values found." : "The data against the model's predictions. A perfect fit lies on the line.";
        yield return new Chart("Fit", note, x, Scale.Around(data.ResponseName, observed.Concat(predicted)))
            .Dots(along.Zip(observed), fill, size, label)
            .Line(curve, Pen.Of(1), "Model");

        double[] residuals = [.. observed.Zip(predicted, (actual, expected) => actual - expected)];
        yield return new Chart("Residuals", "The data minus the model. A pattern here is something that the model misses.", x, Scale.Around("Residual", residuals.SelectMany(residual => new[] { residual, -residual })))
            .Dots(along.Zip(residuals), fill, size, observed.Length < data.Response.Length ? label : null)
            .Line([(x.ValueAt(0), 0), (x.ValueAt(1), 0)], Pen.Guide);
    }

    /// <summary>Null for a model that works only at the data's own values, such as one that looks them up.</summary>
    private static IEnumerable<(double, double)>? Curve(IFit model, double[] point, double[] grid, CancellationToken cancellation)
    {
        try
        {
            return grid.Zip(model.Predict(point, [grid], grid.Length, cancellation));
        }
        catch (FaultException)
        {
            return null;
        }
    }
}
