using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace TwinkleGa.Reports.Drawing;

/// <summary>Renders the charts of one document, whose ids must not collide.</summary>
internal sealed partial class SvgWriter
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Coordinates = ["points", "x", "y", "cx", "cy", "width", "height", "transform"];

    private int _count;

    public XElement Render(Chart chart, int width, int plotHeight)
    {
        var labels = chart.Model.Series.Select(series => series.Title).OfType<string>().ToList();
        var legendLines = (int)Math.Ceiling(labels.Sum(label => 42 + TextMeasurer.Width(label, 13)) / (0.8 * width));
        var height = plotHeight + (20 * legendLines);
        var svg = XElement.Parse(SvgExporter.ExportToString(
            chart.Model, width, height, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true));

        // OxyPlot would draw its error in place of the chart.
        if (chart.Model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The chart '{chart.Title}' could not be drawn.", error);
        }

        svg.Add(chart.Hints.Select(hint => Hint(hint.Spot, hint.Text)));
        _count++;
        foreach (var attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" or "clip-path" => attribute.Value.Replace("clipPath", $"clip{_count}-"),
                "font-family" => "Arial, Helvetica, sans-serif",
                var name when Coordinates.Contains(name) => SpareDecimals().Replace(attribute.Value, ""),
                _ => attribute.Value,
            };
        }

        return Frame(width, height, $"{chart.Title}. {chart.Note}", svg.Elements());
    }

    /// <summary>A document of its own: the charts one above another, each under its heading.</summary>
    public (XElement Svg, int Count) Stack(IEnumerable<(string Heading, Chart Chart)> charts, int longest)
    {
        const int Width = 720, HeadingHeight = 54;
        var parts = new List<XElement>();
        var titles = new List<string>();
        var top = 0;
        var length = 0;
        foreach (var (heading, chart) in charts.TakeWhile(_ => length < longest))
        {
            var svg = Render(chart, Width - 16, chart.Height + 60);
            svg.Add(new XAttribute("x", 8), new XAttribute("y", top + HeadingHeight));
            titles.Add($"{Wording.Elide(heading, 36)}: {chart.Title}");
            parts.AddRange([Text(titles[^1], top + 26, 17, "bold", Pen.Ink), Text(chart.Note, top + 46, 12, "normal", Pen.Grey), svg]);
            top += HeadingHeight + (int)svg.Attribute("height")! + 8;
            length += svg.ToString().Length;
        }

        var background = new XElement(Svg + "rect",
            new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("rx", 8), new XAttribute("fill", "white"));
        return (Frame(Width, top, string.Join("; ", titles), [background, .. parts]), titles.Count);
    }

    private static XElement Frame(int width, int height, string description, IEnumerable<XElement> content) => new(Svg + "svg",
        new XAttribute(XNamespace.Xmlns + "xlink", "http://www.w3.org/1999/xlink"),
        new XAttribute("width", width), new XAttribute("height", height), new XAttribute("viewBox", $"0 0 {width} {height}"),
        new XAttribute("role", "img"), new XAttribute("aria-label", Wording.Elide(description, 400)), content);

    private static XElement Hint(ScreenPoint spot, string text) => new(Svg + "circle",
        new XAttribute("cx", spot.X), new XAttribute("cy", spot.Y), new XAttribute("r", 6), new XAttribute("fill-opacity", 0),
        new XElement(Svg + "title", Wording.Elide(text, 300)));

    private static XElement Text(string text, int baseline, int size, string weight, OxyColor color) => new(Svg + "text",
        new XAttribute("x", 12), new XAttribute("y", baseline),
        new XAttribute("style", $"font:{weight} {size}px Arial,Helvetica,sans-serif;fill:rgb({color.R},{color.G},{color.B})"),
        Wording.Elide(text, 130));

    /// <summary>A tenth of a pixel is enough, and makes a page a third smaller.</summary>
    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SpareDecimals();
}
