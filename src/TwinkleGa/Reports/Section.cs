using TwinkleGa.Reports.Charts;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports;

/// <summary>One problem's part of a report: it decides which charts the rows allow.</summary>
internal sealed class Section(ProblemRows rows, Answer? answer, CancellationToken cancellation)
{
    private readonly Scales _scales = new(rows.Sign, (answer?.Place?.Problem ?? rows.Given)?.KnownOptimum);

    public ProblemRows Rows => rows;

    public Answer? Answer => answer;

    public bool IsStudy => rows.Runs.Count > 1 || rows.Summaries.Count > 0;

    /// <summary>The main chart first. Each is drawn only when it is asked for.</summary>
    public IEnumerable<Chart> Charts() => (IsStudy ? OfStudy().Concat(OfFit()) : OfFit().Concat(OfRun())).Concat(OfLandscape());

    /// <summary>A file must hold something, so a last row that allows nothing else gets its one dot.</summary>
    public Chart? MainChart() =>
        Charts().FirstOrDefault() ?? (IsStudy || answer is null ? null : ProgressCharts.OneRun(OnlyRun(), rows.Points, _scales));

    private History OnlyRun() => rows.Points?.BestSoFar(rows.Sign) ?? rows.Runs.Single();

    private IEnumerable<Chart> OfRun()
    {
        var run = OnlyRun();
        if (run.Steps.Count < 2 || answer is null)
        {
            yield break;
        }

        var convergence = ProgressCharts.OneRun(run, rows.Points, _scales);
        yield return convergence;
        if (run.Steps.All(step => double.IsFinite(step.Diversity)))
        {
            yield return ProgressCharts.Diversity(run, convergence.X);
        }
    }

    private IEnumerable<Chart> OfStudy()
    {
        // One order of variants serves every chart, so that each keeps its colour.
        var labels = Wording.Labels(rows.Runs.Select(run => run.Variant).Distinct().Take(Pen.Count));
        List<(string Name, List<T> Runs)> ByVariant<T>(ILookup<string, T> lookup) =>
            [.. labels.Select(variant => (variant.Value, lookup[variant.Key].ToList()))];

        if (rows.Runs.Any(run => run.Steps[0].Evaluations < run.Steps[^1].Evaluations && run.Steps[^1].Feasible))
        {
            yield return ProgressCharts.Medians(ByVariant(rows.Runs.ToLookup(run => run.Variant)), _scales);
        }

        var outcomes = ByVariant(rows.Finished.Runs.ToLookup(run => run.Variant));
        if (outcomes.Exists(variant => variant.Runs.Exists(run => run.Succeeded)))
        {
            yield return StudyCharts.Solved(outcomes);
        }

        if (outcomes.Exists(variant => variant.Runs.Exists(run => run.Feasible)))
        {
            yield return StudyCharts.Spread(outcomes, _scales);
        }
        else if (rows.Summaries.Any(summary => summary.FeasibleRuns > 0))
        {
            yield return StudyCharts.Ranges([.. rows.Summaries.Take(Pen.Count)], _scales);
        }
    }

    private IEnumerable<Chart> OfFit() =>
        answer?.Place is { } place && place.Problem.Objective.Fit is { } model ? FitCharts.Draw(model, place.Point, cancellation) : [];

    private IEnumerable<Chart> OfLandscape()
    {
        if (answer?.Place is { } place && LandscapeChart.Draw(rows, answer.Row.Row, place, cancellation) is { } chart)
        {
            yield return chart;
        }
    }
}
