using System.Text;
using System.Xml.Linq;
using TwinkleGa.Reports.Drawing;

namespace TwinkleGa.Reports.Page;

/// <summary>The page: a section for each problem, for as long as they fit in 2 MB.</summary>
internal sealed class ReportPage(Action<string> warn)
{
    /// <summary>Charts end here and tables a little later, which leaves room for the last of each.</summary>
    public const int BytesForCharts = 1_400_000;

    private const int BytesForTables = 1_700_000;
    private const int ChartWidth = 440;

    private readonly SvgWriter _svg = new();
    private int _bytes;
    private bool _lacksCharts;

    public string Write(IReadOnlyList<string> names, IEnumerable<Section> sections)
    {
        var shown = sections.TakeWhile(_ => _bytes < BytesForTables).Select(Write).ToList();
        var lack = _lacksCharts ? "no charts for the later problems" : null;
        if (shown.Count < names.Count)
        {
            lack = $"only {Wording.Count(shown.Count)} of {Wording.Count(names.Count)} problems";
        }

        var notice = lack is null ? null : $"To stay small, the page has {lack}. Export fewer problems at a time to see them all.";
        if (notice is not null)
        {
            warn(notice);
        }

        var links = names
            .Take(Math.Min(shown.Count, 50))
            .Select((name, index) => Html.Of($"""<a href="#problem-{index + 1}">{name}</a>"""));
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Phrase.List(names, 4)} - TwinkleGa</title>
            <style>{new Html(PageStyle.Css)}</style>
            </head>
            <body>
            <header><span class="brand">TwinkleGa report</span>{(names.Count > 1 ? Html.Of($"<nav>{links}</nav>") : Html.None)}</header>
            <main>
            {Html.Notice(notice)}
            {shown}
            </main>
            </body>
            </html>

            """).Markup;
    }

    private Html Write(Section section, int index)
    {
        var rows = section.Rows;
        var before = _bytes;
        var charts = Html.Of($"""<div class="charts">{Figures(section)}</div>""");
        var body = section.IsStudy
            ? Html.Of($"{StudyTable.Write(rows, section.ComparesHypervolumes)}{charts}{BestRun(section)}{Tables(section)}")
            : Html.Of($"{AnswerRow(section)}{charts}{Tables(section)}");
        var html = Html.Of($"""<section id="problem-{index + 1}"><h1>{rows.Name}</h1>{body}</section>""");
        _bytes = before + Encoding.UTF8.GetByteCount(html.Markup);
        return html;
    }

    private static Html AnswerRow(Section section) => section is { Rows.Front: { } front, Answer: { } answer }
        ? FrontPanel.Write(section.Rows, front, answer)
        : AnswerPanel.Write(section.Rows, section.Answer, section.Fit);

    private static Html BestRun(Section section) => section.Answer is null
        ? Html.None
        : Html.Of($"<h2>{(section.Rows.Front is null ? "The best run" : "All runs together")}</h2>{AnswerRow(section)}");

    private static Html Tables(Section section)
    {
        var points = section is { Rows.Front: { } front, Answer: { } answer } ? FrontPanel.Table(front, answer) : Html.None;
        return Html.Of($"{points}{TrialTables.Write(section.Rows)}");
    }

    /// <summary>As many of the section's charts as there is room for.</summary>
    private List<Html> Figures(Section section) => HasRoom() ? [.. section.Charts().TakeWhile(_ => HasRoom()).Select(Figure)] : [];

    private bool HasRoom()
    {
        _lacksCharts |= _bytes >= BytesForCharts;
        return !_lacksCharts;
    }

    private Html Figure(Chart chart)
    {
        var svg = _svg.Render(chart, ChartWidth, chart.Height).ToString(SaveOptions.DisableFormatting);
        _bytes += svg.Length;
        return Html.Of($"<figure><figcaption><b>{chart.Title}</b> {chart.Note}</figcaption>{new Html(svg)}</figure>");
    }
}
