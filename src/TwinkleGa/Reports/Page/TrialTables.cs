using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Page;

/// <summary>A journal's best trials, why trials failed, and the experiments that could not be the answer.</summary>
internal static class TrialTables
{
    public static Html Write(ProblemRows rows) => rows.Trials is { } trials
        ? Html.Of($"{(rows.Front is null ? Best(trials, rows.Problem) : Html.None)}{Failures(trials, rows)}{Outside(trials, rows.Problem)}")
        : Html.None;

    private static string NumberOf(RowReader row) => Wording.Count(row.NumberIfPresent("Evaluation"));

    private static Html Best(TrialRows trials, ProblemDefinition? problem)
    {
        var lines = trials.Best.Select((row, place) => new TableLine(NumberOf(row), row, IsBest: place == 0)).ToList();
        return lines.Count < 2 ? Html.None : Html.Of($"""
            <h2>The best trials</h2>
            <p class="lead">The best {lines.Count}, in order. A setting that varies among them leaves you room to choose.</p>
            {RowTable.Write("Evaluation", lines, problem)}
            """);
    }

    private static Html Failures(TrialRows trials, ProblemRows rows)
    {
        if (trials.FailureCount == 0)
        {
            return Html.None;
        }

        var causes = trials.Causes.Take(TrialRows.MostListed).ToList();
        var others = trials.FailureCount - causes.Sum(cause => cause.Count);
        var rest = Html.Aside(others > 0 ? $"{Phrase.Count(others, "trial")} had other errors." : null);
        var total = Phrase.Count(rows.Points!.Steps.Count + trials.OutsideCount, "trial");
        return Html.Of($"""
            <h2>Why trials failed</h2>
            <p class="lead">{Wording.Count(trials.FailureCount)} of {total} failed. Errors that differ only in numbers count as one.</p>
            <div class="panel"><table class="failures">{causes.Select(cause => Line(cause, rows.Problem))}</table>{rest}</div>
            """);
    }

    private static Html Line(FailureCause cause, ProblemDefinition? problem)
    {
        var text = cause.Text == "" ? "No error was recorded: the result was not a finite number, or was marked as failed." : cause.Text;
        var cells = new OwnColumns(cause.First, problem).All
            .Select(column => (column.Key, Text: Wording.Cell(column.Value, 4)))
            .Where(cell => cell.Text is not ("" or "NaN"))
            .Select(cell => $"{cell.Key} = {cell.Text}");
        return Html.Of($"""
            <tr><th class="number">{Wording.Count(cause.Count)} ×</th>
            <td>{text}<div class="aside">First at evaluation {NumberOf(cause.First)}: {string.Join(", ", cells)}</div></td></tr>
            """);
    }

    private static Html Outside(TrialRows trials, ProblemDefinition? problem)
    {
        var shown = trials.OutsideCount > trials.Outside.Count ? $" These are the first {trials.Outside.Count}." : "";
        return trials.OutsideCount == 0 ? Html.None : Html.Of($"""
            <h2>Outside the ranges</h2>
            <p class="lead">{Phrase.Count(trials.OutsideCount, "experiment")} had values that the ranges or a precondition do not allow.
            Such a result is never the answer, and the charts leave it out.{shown}</p>
            {RowTable.Write("Evaluation", [.. trials.Outside.Select(row => new TableLine(NumberOf(row), row))], problem)}
            """);
    }
}
