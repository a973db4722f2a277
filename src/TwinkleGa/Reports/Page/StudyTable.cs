using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>The paper's table, turned so that each variant is a line, with the verdicts and what they come to.</summary>
internal static class StudyTable
{
    private const int MostLines = 100;

    private static readonly Column[] Columns =
    [
        new("p", nameof(VariantSummary.PValue), value => Wording.Number(value, 2)),
        new("Effect", nameof(VariantSummary.EffectSize), value => value is null ? Wording.Number(null) : FormattableString.Invariant($"{value:F2}")),
        new("Best", nameof(VariantSummary.Best), value => Wording.Number(value, 6)),
        new("Median", nameof(VariantSummary.Median), value => Wording.Number(value, 6)),
        new("Mean", nameof(VariantSummary.Mean), value => Wording.Number(value, 6)),
        new("Std. dev.", nameof(VariantSummary.StandardDeviation), value => Wording.Number(value, 3)),
        new("Mean evaluations", nameof(VariantSummary.MeanEvaluations), Wording.Count),
        new("Evaluations per success", nameof(VariantSummary.EvaluationsPerSuccess), Wording.Count),
    ];

    public static Html Write(ProblemRows rows)
    {
        var standings = rows.Standings;

        // Without a target nothing counts as solved, and "0 of 30" would read as failure.
        var anySolved = standings.Any(standing => standing.Successes > 0);
        var columns = anySolved ? Columns : Columns[..^1];
        var unfinished = rows.Runs.Count - rows.Ledger.Runs.Count;
        string?[] remarks =
        [
            standings.Count > 1 ? "p is the Mann-Whitney test against the baseline, Holm-corrected, and decides at 0.05. Effect is the chance that a run beats one of the baseline." : null,
            anySolved ? null : "No run stopped at a target, so runs are ordered by their final values.",
            standings.Any(standing => standing.FeasibleRuns < standing.Runs) ? "Values are those of the feasible runs." : null,
            unfinished > 0 ? $"The table leaves out {Wording.Count(unfinished, "run")} without a last row." : null,
            standings.Count > Pen.Count ? $"Of {Wording.Count(standings.Count, "variant")}, the charts show the first {Pen.Count}{(standings.Count > MostLines ? $" and the table {MostLines}" : "")}." : null,
        ];
        return standings.Count == 0 ? Html.Of($"""<p class="lead">{Wording.Count(rows.Runs.Count, "run")}, too few of them finished for a table.</p>""") : Html.Of($"""
            <p class="lead">{Conclusion(standings)}</p>
            <div class="scroll" tabindex="0"><table class="study">
            <thead><tr><th>Variant</th><th>Rank</th><th>Verdict</th><th>{(anySolved ? "Solved" : "Runs")}</th>{columns.Select(column => Html.Of($"<th>{column.Heading}</th>"))}</tr></thead>
            <tbody>{standings.Take(MostLines).Select(standing => Line(standing, anySolved, columns))}</tbody>
            </table></div>
            <p class="aside">{string.Join(' ', remarks.OfType<string>())}</p>
            """);
    }

    private static Html Line(SummaryRow standing, bool anySolved, Column[] columns)
    {
        var (kind, mark) = standing.Verdict switch { "Better" => ("good", "▲ "), "Worse" => ("bad", "▼ "), "Baseline" => ("base", ""), _ => ("open", "") };
        var infeasible = standing.Runs - standing.FeasibleRuns;
        return Html.Of($"""
            <tr class="{(standing.Rank == 1 ? "first" : "")}"><th>{standing.Variant}</th><td data-label="Rank">{standing.Rank}</td><td><span class="chip {kind}">{mark}{standing.Verdict}</span></td>
            <td data-label="{(anySolved ? "Solved" : "Runs")}">{(anySolved ? $"{Wording.Count(standing.Successes)} of " : "")}{Wording.Count(standing.Runs)}{(infeasible > 0 ? Html.Of($"""<div class="aside">{Wording.Count(infeasible)} infeasible</div>""") : Html.None)}</td>
            {columns.Select(column => Html.Of($"<td data-label=\"{column.Heading}\">{column.Show(standing.Figures[column.Figure])}</td>"))}</tr>
            """);
    }

    private static string Conclusion(IReadOnlyList<SummaryRow> standings)
    {
        if (standings is [var only])
        {
            return $"{Wording.Count(only.Runs, "run")} of {only.Variant}.";
        }

        var labels = Wording.Labels(standings.Select(standing => standing.Variant));
        string? Say(Func<SummaryRow, bool> test, string ofOne, string ofSeveral) =>
            standings.Where(test).Select(standing => labels[standing.Variant]).ToList() is { Count: > 0 } names ? $"{Wording.List(names, 6)} {(names.Count == 1 ? ofOne : ofSeveral)}" : null;
        string?[] verdicts =
        [
            Say(standing => standing.Verdict == "Better", "is better", "are better"),
            Say(standing => standing.Verdict == "Worse", "is worse", "are worse"),
            Say(standing => standing.Verdict == "Undecided", "cannot be told from it", "cannot be told from it"),
        ];
        var baselines = standings.Where(standing => standing.Verdict == "Baseline").ToList();
        return Say(standing => standing.Rank == 1, "ranks first. ", "share first place. ")
            + (baselines is [var baseline] ? $"Against the baseline, {labels[baseline.Variant]}: {string.Join("; ", verdicts.OfType<string>())}." : "");
    }

    private sealed record Column(string Heading, string Figure, Func<double?, string> Show);
}
