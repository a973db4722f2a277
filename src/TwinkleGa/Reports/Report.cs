using System.Xml.Linq;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;
using TwinkleGa.Reports.Page;

namespace TwinkleGa.Reports;

/// <summary>The two forms of a report.</summary>
internal sealed class Report(List<ProblemRows> problems, Action<string> warn, CancellationToken cancellation)
{
    private IEnumerable<Section> Sections => problems.Select(rows =>
    {
        cancellation.ThrowIfCancellationRequested();
        var answer = AnswerRow.Of(rows, warn)?.WithLimits(cancellation);
        if (rows.Runs.Count > 1 && answer?.Place?.Problem is { HasSeveralGoals: true, HypervolumeReference: null })
        {
            warn($"Each run of {rows.Name} has fixed its own reference, so their hypervolumes cannot be compared. " +
                "Give New-GaProblem a -HypervolumeReference.");
        }

        return new Section(rows, answer, cancellation);
    });

    public string ToHtml() => new ReportPage(warn).Write(problems.ConvertAll(rows => rows.Name), Sections);

    /// <summary>The main chart of each problem.</summary>
    public string ToSvg()
    {
        var charts = Sections
            .Select(section => (section.Rows.Name, Chart: section.MainChart()!))
            .Where(main => main.Chart is not null);
        var (svg, count) = new SvgWriter().Stack(charts, ReportPage.BytesForCharts);
        if (count == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NothingToChart",
                $"No run in these rows is feasible, so there is no value to chart. An .html path gets their table.");
        }

        if (count < problems.Count)
        {
            warn($"The file has charts for only {count} of {problems.Count} problems: " +
                "the others have no feasible run, or would make it too large.");
        }

        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
    }
}
