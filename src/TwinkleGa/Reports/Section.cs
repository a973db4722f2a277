using TwinkleGa.Journals;
using TwinkleGa.Reports.Charts;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports;

/// <summary>One problem's part of a report: it decides which charts the rows allow.</summary>
internal sealed class Section(ProblemRows rows, AnswerRow? answer, CancellationToken cancellation)
{
    private readonly Scales _scales = rows.Front is not null || rows.Given?.HasSeveralGoals == true
        ? Scales.OfHypervolume
        : new(rows.Sign, (answer?.Place?.Problem ?? rows.Given)?.KnownOptimum);

    public ProblemRows Rows => rows;

    public AnswerRow? Answer => answer;

    /// <summary>Null unless the problem is a fit.</summary>
    public FitSummary? Fit { get; } = FitSummary.Of(answer, cancellation);

    public bool IsStudy => rows.Runs.Count > 1 || rows.Summaries.Count > 0;

    public bool ComparesHypervolumes => _scales == Scales.OfHypervolume;

    /// <summary>The main chart first. Each is drawn only when it is asked for.</summary>
    public IEnumerable<Chart> Charts()
    {
        if (rows.Front is { } front)
        {
            return (IsStudy ? OfStudy() : []).Concat(OfFront(front));
        }

        return (IsStudy ? OfStudy().Concat(OfFit()) : OfFit().Concat(OfRun())).Concat(OfSearch());
    }

    /// <summary>A file must hold something, so a last row that allows nothing else gets its one dot.</summary>
    public Chart? MainChart() =>
        Charts().FirstOrDefault() ?? (IsStudy || answer is null ? null : ProgressCharts.OneRun(OnlyRun(), rows.Points, _scales));

    private History OnlyRun() => rows.Points?.BestSoFar(rows.Sign) ?? rows.Runs.Single();

    private IEnumerable<Chart> OfRun()
    {
        if (answer is null || OnlyRun() is not { Steps.Count: > 1 } run)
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

    private IEnumerable<Chart> OfFront(FrontRows front)
    {
        if (answer is null)
        {
            return [];
        }

        var charts = new FrontCharts(front, answer.Place?.Problem);
        return charts.OfGoals().Concat(OfHypervolume()).Concat(charts.OfSettings()).Concat(OfTrials());
    }

    private IEnumerable<Chart> OfHypervolume()
    {
        // The rows of Import-GaJournal -Best are a front, not a history.
        var run = rows.Trials?.Answer is not null ? rows.MeasureHypervolume(cancellation) : rows.Runs.FirstOrDefault();
        if (!IsStudy && run is { Steps: [_, .., { Feasible: true }] })
        {
            yield return ProgressCharts.Hypervolume(run);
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

    private IEnumerable<Chart> OfFit() => Fit is null ? [] : new FitCharts(Fit, cancellation).Draw();

    private IEnumerable<Chart> OfTrials() => answer?.Place is { } place && rows.Trials is { } trials
        ? TrialCharts.Draw(place, answer.Step.Value, trials, _scales, cancellation)
        : [];

    /// <summary>What the search met on its way to the answer.</summary>
    private IEnumerable<Chart> OfSearch()
    {
        if (answer is not null && rows.Trials?.Curves.ToList() is { Count: > 0 } curves)
        {
            yield return CurveChart.Draw(curves, RowOrigin.Of<JournalEntry>(answer.Row.Row)?.Evaluation.Result.Curve, _scales);
        }

        foreach (var ofTrials in OfTrials())
        {
            yield return ofTrials;
        }

        if (answer?.Place is { } place && LandscapeChart.Draw(rows, answer.Row.Row, place, cancellation) is { } chart)
        {
            yield return chart;
        }
    }
}
