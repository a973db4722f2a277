using System.Diagnostics;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>A fit against its one column, or against its own predictions where it reads several.</summary>
internal static class FitCharts
{
    private const int MostDots = 1000;
    private const int CurvePoints = 300;
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(3);

    public static IEnumerable<Chart> Draw(IFit model, double[] point, CancellationToken cancellation)
    {
        var data = model.Data;
        double[] observed = [.. data.Response.Thin(MostDots)];
        var columns = Array.ConvertAll(data.Columns, column => column.Thin(MostDots).ToArray());
        var clock = Stopwatch.StartNew();
        var predicted = model.Predict(point, columns, observed.Length, cancellation);
        var isQuick = clock.Elapsed < TimeLimit / 10 || clock.Elapsed * CurvePoints / observed.Length < TimeLimit;
        var hasOneInput = columns.Length == 1;
        var along = hasOneInput ? columns[0] : predicted;
        var x = Scales.ForData(hasOneInput ? data.ColumnNames[0] : $"Predicted {data.ResponseName}", along);
        var isDense = observed.Length > 200;
        var fill = Pen.Of(0).Faint(isDense ? 0.5 : 0.8);
        var size = isDense ? 2 : 3.2;
        var sampleLabel = observed.Length < data.Response.Length
            ? $"{Wording.Count(observed.Length)} of {Wording.Count(data.Response.Length)} rows"
            : null;

        var grid = Grid(x, along.Min(), along.Max());
        var curve = grid.Zip(grid);
        if (hasOneInput)
        {
            // A slow model gets straight lines between its predictions.
            curve = (isQuick ? Curve(model, point, grid, cancellation) : null) ?? along.Zip(predicted).Order();
        }

        var note = hasOneInput
            ? "The data, and the model with the best values found."
            : "The data against the model's predictions. A perfect fit lies on the line.";
        yield return new Chart("Fit", note, x, Scale.Around(data.ResponseName, observed.Concat(predicted)))
            .Dots(along.Zip(observed), fill, size, sampleLabel ?? "Data")
            .Line(curve, Pen.Of(1), "Model");

        double[] residuals = [.. observed.Zip(predicted, (actual, expected) => actual - expected)];
        var symmetric = Scale.Around("Residual", residuals.SelectMany(residual => new[] { residual, -residual }));
        yield return new Chart("Residuals", "The data minus the model. A pattern here is something that the model misses.", x, symmetric)
            .Dots(along.Zip(residuals), fill, size, sampleLabel)
            .Line([(x.ValueAt(0), 0), (x.ValueAt(1), 0)], Pen.Guide);
    }

    /// <summary>Values that lie evenly along the axis.</summary>
    private static double[] Grid(Scale x, double least, double most)
    {
        var first = x.Place(least);
        var last = x.Place(most);
        return [.. Enumerable.Range(0, CurvePoints).Select(index => x.ValueAt(double.Lerp(first, last, index / (CurvePoints - 1.0))))];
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
