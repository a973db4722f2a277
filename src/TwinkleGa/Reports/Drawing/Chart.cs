using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace TwinkleGa.Reports.Drawing;

/// <summary>Marks on two scales, in the one style that all charts share.</summary>
/// <param name="note">How to read the chart.</param>
internal sealed class Chart(string title, string note, Scale x, Scale y)
{
    private readonly List<(DataPoint Point, string Text)> _hints = [];
    private readonly PlotModel _model = new()
    {
        DefaultFont = "Arial",
        DefaultFontSize = 14,
        TextColor = Pen.Grey,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(6, 8, 14, 8),
        Axes = { new ScaleAxis(x, AxisPosition.Bottom), new ScaleAxis(y, AxisPosition.Left) },
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 22,
                LegendItemSpacing = 14,
                LegendLineSpacing = 8,
                LegendPadding = 4,
                LegendMargin = 8,
                LegendFontSize = 13,
                LegendTextColor = Pen.Ink,
            },
        },
    };

    public string Title => title;

    public string Note => note;

    public Scale X => x;

    /// <summary>The height without the legend, on a page.</summary>
    public int Height { get; init; } = 300;

    public PlotModel Model => _model;

    /// <summary>Where each hint lies, in pixels. Known once the chart is rendered.</summary>
    public IEnumerable<(ScreenPoint Spot, string Text)> Hints =>
        _hints.Select(hint => (_model.Axes[0].Transform(hint.Point.X, hint.Point.Y, _model.Axes[1]), hint.Text));

    /// <summary>OxyPlot would read a^{b} and a_{b} as markup; an invisible joiner keeps them as they were typed.</summary>
    public static string Plain(string text, int longest = Wording.LongestLabel) =>
        Wording.Elide(text, longest).Replace("^{", "^\u2060{").Replace("_{", "_\u2060{");

    /// <summary>Holds each value until the next point, as a best value does.</summary>
    public static IEnumerable<(double X, double Y)> Stairs(IEnumerable<(double X, double Y)> points)
    {
        var all = points.ToList();
        var corners = all.Take(1).ToList();
        for (var index = 1; index < all.Count; index++)
        {
            var point = all[index];
            var held = all[index - 1].Y;
            if (index == all.Count - 1 || !point.Y.Equals(held))
            {
                corners.Add((point.X, held));
                corners.Add(point);
            }
        }

        return corners;
    }

    /// <summary>A point that is not finite leaves a gap.</summary>
    public Chart Line(IEnumerable<(double X, double Y)> points, Pen pen, string? label = null)
    {
        var line = new LineSeries
        {
            Color = pen.Color,
            LineStyle = LineStyle.Solid,
            Dashes = pen.Dashes,
            StrokeThickness = pen.Width,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points.Select(Place));
        return Add(line, label);
    }

    public Chart Area(IEnumerable<(double X, double Y)> outline, OxyColor fill)
    {
        var area = new PolygonAnnotation
        {
            Fill = fill,
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
            MinimumSegmentLength = 0.5,
        };
        area.Points.AddRange(outline.Select(Place).Where(point => point.IsDefined()));
        _model.Annotations.Add(area);
        return this;
    }

    public Chart Dots(
        IEnumerable<(double X, double Y)> points, OxyColor fill, double size,
        string? label = null, OxyColor? rim = null, MarkerType shape = MarkerType.Circle)
    {
        // A scatter series would take its colours from the key of a landscape.
        var dots = new LineSeries
        {
            LineStyle = LineStyle.None,
            StrokeThickness = 0,
            MarkerType = shape,
            MarkerFill = fill,
            MarkerSize = size,
            MarkerStroke = rim ?? OxyColors.Undefined,
            MarkerStrokeThickness = rim is null ? 0 : 1,
        };
        dots.Points.AddRange(points.Select(Place).Where(point => point.IsDefined()));
        return Add(dots, dots.Points.Count > 0 ? label : null);
    }

    /// <summary>Marks the answer, the same way in every chart.</summary>
    public Chart Highlight((double X, double Y) point, string? label) =>
        Dots([point], Pen.Vermilion, 6, label, OxyColors.White, MarkerType.Diamond);

    /// <summary>Words beside a point. The alignments name the side of the words that faces it.</summary>
    public Chart Text((double X, double Y) point, string text, HorizontalAlignment across, VerticalAlignment up)
    {
        const double Gap = 5;
        _model.Annotations.Add(new TextAnnotation
        {
            Text = Plain(text),
            TextPosition = Place(point),
            TextHorizontalAlignment = across,
            TextVerticalAlignment = up,
            Offset = new ScreenVector(-Gap * (int)across, -Gap * (int)up),
            Padding = new OxyThickness(0),
            StrokeThickness = 0,
            FontSize = 12,
            TextColor = Pen.Ink,
        });
        return this;
    }

    /// <summary>Words that a browser shows while the pointer rests on a point.</summary>
    public void Hint((double X, double Y) point, string text) => _hints.Add((Place(point), text));

    /// <summary>Fills the plot with pixels, the top left one first.</summary>
    public void Background(OxyColor[,] pixels) => _model.Annotations.Add(new ImageAnnotation
    {
        ImageSource = OxyImage.Create(pixels, ImageFormat.Png),
        Width = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
        Height = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
        Layer = AnnotationLayer.BelowSeries,
    });

    public void ColorKey(OxyPalette palette, Func<double, string> labelAt) => _model.Axes.Add(new LinearColorAxis
    {
        Position = AxisPosition.Right,
        Palette = palette,
        Minimum = 0,
        Maximum = 1,
        MajorStep = 0.25,
        MinorStep = 0.25,
        TickStyle = TickStyle.None,
        LabelFormatter = labelAt,
        FontSize = 13,
        AxisDistance = 8,
        MajorTickSize = 12,
        AxisTickToLabelDistance = 16,
    });

    private Chart Add(Series series, string? label)
    {
        series.Title = label is null ? null : Plain(label);
        _model.Series.Add(series);
        return this;
    }

    // Far outside the plot only the direction matters.
    private DataPoint Place((double X, double Y) point) => double.IsFinite(point.X) && double.IsFinite(point.Y)
        ? new(Math.Clamp(x.Place(point.X), -9, 10), Math.Clamp(y.Place(point.Y), -9, 10))
        : DataPoint.Undefined;

    private sealed class ScaleAxis : LinearAxis
    {
        private readonly Dictionary<double, string> _labels;

        public ScaleAxis(Scale scale, AxisPosition position)
        {
            _labels = scale.Ticks.DistinctBy(tick => tick.Position).ToDictionary(tick => tick.Position, tick => Plain(tick.Label));
            Position = position;
            Minimum = 0;
            Maximum = 1;
            Title = scale.Title.Length > 0 ? Plain(scale.Title, 40) : null;
            TitleColor = Pen.Ink;
            ClipTitle = false;
            AxisTitleDistance = 14;
            MajorGridlineStyle = LineStyle.Solid;
            MajorGridlineColor = Pen.Grid;
            TickStyle = TickStyle.None;
            AxisTickToLabelDistance = position == AxisPosition.Bottom ? 12 : 8;
            LabelFormatter = tick => _labels.GetValueOrDefault(tick, "");
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = [.. _labels.Keys];
            majorTickValues = [.. _labels.Keys];
            minorTickValues = [];
        }
    }
}
