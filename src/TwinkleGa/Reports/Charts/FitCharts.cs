using OxyPlot;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>A fit against its one column, or against its own predictions where it reads several.</summary>
internal sealed class FitCharts
{
    private const int MostDots = 1000;
    private const int MostOutliers = 200;
    private const int MostErrorBars = 200;
    private const int CurvePoints = 300;
    private const double MostSeconds = 3;

    private readonly FitSummary _fit;
    private readonly FitData _data;
    private readonly CancellationToken _cancellation;
    private readonly List<Dot> _dots;
    private readonly Scale _x;

    public FitCharts(FitSummary fit, CancellationToken cancellation)
    {
        _fit = fit;
        _data = fit.Model.Data;
        _cancellation = cancellation;
        var isSetAside = Enumerable.Range(0, _data.Response.Length).ToLookup(row => fit.Analysis?.IsSetAside[row] == true);
        int[] rows = [.. isSetAside[false].ToList().Thin(MostDots), .. isSetAside[true].ToList().Thin(MostOutliers)];
        var sample = _data.Select(rows);
        var seen = _data.AllRows ? _data : sample;
        var all = fit.Model.Predict(fit.Point, seen.Columns, seen.Response.Length, cancellation);
        var predicted = _data.AllRows ? Array.ConvertAll(rows, row => all[row]) : all;
        var along = HasOneInput ? sample.Columns[0] : predicted;
        _dots = [.. rows.Select((row, index) =>
            new Dot(along[index], _data.Response[row], predicted[index], _data.Deviations?[row], fit.Analysis?.IsSetAside[row] == true))];
        var column = HasOneInput ? _data.ColumnNames[0] : _data.ResponseName;
        var title = HasOneInput ? column : $"Predicted {column}";
        _x = DatesOf(column, title, along) ?? Scales.ForData(title, along);
    }

    private bool HasOneInput => _data is { Columns.Length: 1, Texts.Count: 0 };

    private string? SampleLabel => _dots.Count < _data.Response.Length
        ? $"{Wording.Count(_dots.Count)} of {Wording.Count(_data.Response.Length)} rows"
        : null;

    public IEnumerable<Chart> Draw()
    {
        yield return DrawFit();
        yield return DrawResiduals();
    }

    private static IEnumerable<(double, double)> Outline(IEnumerable<(double X, Interval? Limits)> band)
    {
        var known = band.Where(edge => edge.Limits is not null).ToList();
        var lower = known.Select(edge => (edge.X, edge.Limits!.Value.Lower));
        return lower.Concat(known.Select(edge => (edge.X, edge.Limits!.Value.Upper)).Reverse());
    }

    private Chart DrawFit()
    {
        var values = _dots.SelectMany(dot => dot.Reach(dot.Observed).Append(dot.Predicted)).ToList();
        var y = DatesOf(_data.ResponseName, _data.ResponseName, values) ?? Scale.Around(_data.ResponseName, values);
        var grid = Grid();
        if (!HasOneInput)
        {
            var diagonal = new Chart("Fit", $"The data against the model's predictions. A perfect fit lies on the line.{BarNote()}", _x, y);
            return AddData(diagonal, dot => dot.Observed, SampleLabel ?? "Data").Line(grid.Zip(grid), Pen.Of(1), "Model");
        }

        // A slow model, and one that works only at the data's own values, gets straight lines between its predictions.
        var band = Band(grid);
        var curve = Curve(grid) ?? _dots.Select(dot => (dot.X, dot.Predicted)).Order();
        var chart = new Chart("Fit", $"The data, and the model with the best values found.{BandNote(band)}{BarNote()}", _x, y);
        if (band.Count > 0)
        {
            chart.Area(Outline(band.Select(edge => (edge.X, edge.Prediction.Curve))), Pen.Of(1).Faint(0.2));
        }

        if (band.Count > 0 && _data.Deviations is null)
        {
            chart.Area(Outline(band.Select(edge => (edge.X, edge.Prediction.Observation))), Pen.Of(1).Faint(0.1));
        }

        return AddData(chart, dot => dot.Observed, SampleLabel ?? "Data").Line(curve, Pen.Of(1), "Model");
    }

    private Chart DrawResiduals()
    {
        var reach = _dots.SelectMany(dot => dot.Reach(dot.Residual));
        var title = _data.DateOrigins.ContainsKey(_data.ResponseName) ? "Residual in days" : "Residual";
        var y = Scale.Around(title, reach.SelectMany(residual => new[] { residual, -residual }));
        var chart = new Chart("Residuals", "The data minus the model. A pattern here is something that the model misses.", _x, y);
        return AddData(chart, dot => dot.Residual, SampleLabel).Line([(_x.ValueAt(0), 0), (_x.ValueAt(1), 0)], Pen.Guide);
    }

    private Chart AddData(Chart chart, Func<Dot, double> height, string? label)
    {
        if (_data.Deviations is not null)
        {
            var bars = _dots.Thin(MostErrorBars)
                .SelectMany(dot => dot.Reach(height(dot)).Append(double.NaN).Select(end => (dot.X, end)));
            chart.Line(bars, new Pen(Pen.Of(0).Faint(0.6), Width: 1));
        }

        var isDense = _dots.Count > 200;
        var isSetAside = _dots.ToLookup(dot => dot.IsSetAside, dot => (dot.X, height(dot)));
        return chart
            .Dots(isSetAside[false], Pen.Of(0).Faint(isDense ? 0.5 : 0.8), isDense ? 2 : 3.2, label)
            .Dots(isSetAside[true], Pen.Ink, 3.5, "Set aside", Pen.Ink, MarkerType.Cross);
    }

    private string BarNote() => _data.Deviations is null ? "" : " Bars are ±1 standard deviation.";

    private string BandNote(List<(double X, Prediction Prediction)> band) => (band.Count, _data.Deviations) switch
    {
        (0, _) => "",
        (_, null) => " 95% bands: dark for the curve, light for a new observation.",
        _ => " The band is the curve's 95% interval.",
    };

    private Scale? DatesOf(string column, string title, IEnumerable<double> days) =>
        _data.DateOrigins.TryGetValue(column, out var origin) ? DateScale.Around(title, origin, days) : null;

    /// <summary>Values that lie evenly along the axis.</summary>
    private double[] Grid()
    {
        var first = _x.Place(_dots.Min(dot => dot.X));
        var last = _x.Place(_dots.Max(dot => dot.X));
        return [.. Enumerable.Range(0, CurvePoints).Select(index => _x.ValueAt(double.Lerp(first, last, index / (CurvePoints - 1.0))))];
    }

    private IEnumerable<(double, double)>? Curve(double[] grid) =>
        IfQuickAndDefined(passes: 1, () => grid.Zip(_fit.Model.Predict(_fit.Point, [grid], grid.Length, _cancellation)));

    /// <summary>Empty where the data does not determine it.</summary>
    private List<(double X, Prediction Prediction)> Band(double[] grid)
    {
        var passes = 1 + (2 * _fit.Point.Length);
        var band = IfQuickAndDefined(passes, () => _fit.Analysis?.Predict([grid], grid.Length).ToList());
        return [.. grid.Zip(band ?? []).Where(edge => edge.Second.Curve is not null)];
    }

    // A model of all rows may take one step for each, and a finer grid would then be another experiment.
    private T? IfQuickAndDefined<T>(int passes, Func<T?> predict) =>
        !_data.AllRows && _fit.SecondsPerRow * CurvePoints * passes < MostSeconds ? Fault.OrElse(predict) : default;

    private sealed record Dot(double X, double Observed, double Predicted, double? Deviation, bool IsSetAside)
    {
        public double Residual => Observed - Predicted;

        /// <summary>The ends of the error bar around a height.</summary>
        public double[] Reach(double height) => [height - (Deviation ?? 0), height + (Deviation ?? 0)];
    }
}
