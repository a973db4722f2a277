using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>The paper's table, turned so that each variant is a line, with the verdicts and what they come to.</summary>
internal static class StudyTable
{
    private const int MostLines = 100;
    private const string Hypervolumes = " The values are hypervolumes: how much a run's front covers, so larger is better.";

    private static readonly FigureColumn[] Columns =
    [
        new("p", nameof(VariantSummary.PValue), value => Wording.Number(value, 2)),
        new("Effect", nameof(VariantSummary.EffectSize), value => value is null ? Wording.Number(null) : Invariant.Text($"{value:F2}")),
        new("Best", nameof(VariantSummary.Best), value => Wording.Number(value, 6)),
        new("Median", nameof(VariantSummary.Median), value => Wording.Number(value, 6)),
        new("Mean", nameof(VariantSummary.Mean), value => Wording.Number(value, 6)),
        new("Std. dev.", nameof(VariantSummary.StandardDeviation), value => Wording.Number(value, 3)),
        new("Mean evaluations", nameof(VariantSummary.MeanEvaluations), Wording.Count),
        new("Evaluations per success", nameof(VariantSummary.EvaluationsPerSuccess), Wording.Count),
    ];

    public static Html Write(ProblemRows rows, bool comparesHypervolumes)
    {
        var summaries = rows.Summaries;
        if (summaries.Count == 0)
        {
            return Html.Of($"""<p class="lead">{Phrase.Count(rows.Runs.Count, "run")}, too few of them finished for a table.</p>""");
        }

        // Without a target nothing counts as solved, and "0 of 30" would read as failure.
        var anySolved = summaries.Any(summary => summary.Successes > 0);
        var columns = anySolved ? Columns : Columns[..^1];
        string[] headings = ["Variant", "Rank", "Verdict", anySolved ? "Solved" : "Runs", .. columns.Select(column => column.Heading)];
        return Html.Of($"""
            <p class="lead">{Conclusion(summaries)}{(comparesHypervolumes ? Hypervolumes : "")}</p>
            {Html.Table("study", headings, summaries.Take(MostLines).Select(summary => Line(summary, anySolved, columns)))}
            {Html.Aside(string.Join(' ', Remarks(rows, anySolved)))}
            """);
    }

    private static IEnumerable<string> Remarks(ProblemRows rows, bool anySolved)
    {
        const string Statistics = "p is the Mann-Whitney test against the baseline, Holm-corrected, and decides at 0.05. " +
            "Effect is the chance that a run beats one of the baseline.";
        var count = rows.Summaries.Count;
        var unfinished = rows.Runs.Count - rows.Finished.Runs.Count;
        var tableLimit = count > MostLines ? $" and the table {MostLines}" : "";
        string?[] remarks =
        [
            count > 1 ? Statistics : null,
            anySolved ? null : "No run stopped at a target, so runs are ordered by their final values.",
            rows.Summaries.Any(summary => summary.FeasibleRuns < summary.Runs) ? "Values are those of the feasible runs." : null,
            unfinished > 0 ? $"The table leaves out {Phrase.Count(unfinished, "run")} without a last row." : null,
            count > Pen.Count ? $"Of {Phrase.Count(count, "variant")}, the charts show the first {Pen.Count}{tableLimit}." : null,
        ];
        return remarks.OfType<string>();
    }

    private static Html Line(SummaryRow summary, bool anySolved, FigureColumn[] columns)
    {
        var rank = Html.Of($"""<td data-label="Rank">{summary.Rank}</td>""");
        var solved = anySolved ? $"{Wording.Count(summary.Successes)} of " : "";
        var infeasible = summary.Runs - summary.FeasibleRuns;
        var aside = infeasible > 0 ? Html.Of($"""<div class="aside">{Wording.Count(infeasible)} infeasible</div>""") : Html.None;
        var figures = columns.Select(column =>
            Html.Of($"""<td data-label="{column.Heading}">{column.Show(summary.Figures[column.Figure])}</td>"""));
        return Html.Of($"""
            <tr class="{(summary.Rank == 1 ? "first" : "")}"><th>{summary.Variant}</th>{rank}<td>{VerdictChip(summary.Verdict)}</td>
            <td data-label="{(anySolved ? "Solved" : "Runs")}">{solved}{Wording.Count(summary.Runs)}{aside}</td>
            {figures}</tr>
            """);
    }

    private static Html VerdictChip(string verdict) => verdict switch
    {
        "Better" => Html.Chip("good", "▲ Better"),
        "Worse" => Html.Chip("bad", "▼ Worse"),
        _ => Html.Chip(verdict == "Baseline" ? "base" : "open", verdict),
    };

    private static string Conclusion(IReadOnlyList<SummaryRow> summaries)
    {
        if (summaries is [var only])
        {
            return $"{Phrase.Count(only.Runs, "run")} of {only.Variant}.";
        }

        var labels = Wording.Labels(summaries.Select(summary => summary.Variant));
        string? Say(Func<SummaryRow, bool> test, string ofOne, string ofSeveral)
        {
            var names = summaries.Where(test).Select(summary => labels[summary.Variant]).ToList();
            var predicate = names.Count == 1 ? ofOne : ofSeveral;
            return names.Count == 0 ? null : $"{Phrase.List(names, 6)} {predicate}";
        }

        string?[] verdicts =
        [
            Say(summary => summary.Verdict == "Better", "is better", "are better"),
            Say(summary => summary.Verdict == "Worse", "is worse", "are worse"),
            Say(summary => summary.Verdict == "Undecided", "cannot be told from it", "cannot be told from it"),
        ];
        var baselines = summaries.Where(summary => summary.Verdict == "Baseline").ToList();
        var comparison = baselines is [var baseline]
            ? $"Against the baseline, {labels[baseline.Variant]}: {string.Join("; ", verdicts.OfType<string>())}."
            : "";
        return Say(summary => summary.Rank == 1, "ranks first. ", "share first place. ") + comparison;
    }

    private sealed record FigureColumn(string Heading, string Figure, Func<double?, string> Show);
}
