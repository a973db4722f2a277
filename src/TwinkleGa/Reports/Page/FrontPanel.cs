using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>The answer to a problem with several goals: the recommended point, and the table of the front.</summary>
internal static class FrontPanel
{
    public static Html Write(ProblemRows rows, FrontRows front, AnswerRow answer)
    {
        var goals = front.Goals.Zip(front.Recommended!.Values, (goal, value) =>
            Html.Fact($"{goal.Name}, {(goal.Maximize ? "maximized" : "minimized")}", Wording.Number(value, 6), isAnswer: true));
        var evaluations = rows.Points?.Steps.Count ?? answer.Row.NumberIfPresent("Evaluations");
        var count = rows.Runs.Count > 1 ? Html.None : Html.Fact("Evaluations", Wording.Count(evaluations));
        return Html.Of($"""
            <p class="lead">{Introduction(rows, front)}</p>
            {AnswerPanel.Infeasibility(answer.Step)}
            <dl class="facts goals">{goals}{count}</dl>
            {PlanPanel.Write(answer.Place)}
            <div class="panels">{PointTables.Write(answer, shownElsewhere: front.Goals.Select(goal => goal.Name))}</div>
            """);
    }

    public static Html Table(FrontRows front, AnswerRow answer)
    {
        var lines = front.Shown.Select((member, index) => member == front.Recommended
            ? new TableLine($"{Wording.Count(index + 1)} ◆", member.Row, IsBest: true)
            : new TableLine(Wording.Count(index + 1), member.Row));
        var sample = front.Size > front.Shown.Count ? $"{front.Shown.Count} of {Wording.Count(front.Size)}, evenly spread. " : "";
        return front.Shown.Count < 2 ? Html.None : Html.Of($"""
            <h2>The points of the front</h2>
            <p class="lead">{sample}From the best {front.Goals[0].Name} to the worst; ◆ is the recommended one.</p>
            {RowTable.Write("Point", [.. lines], answer.Place?.Problem)}
            """);
    }

    private static string Introduction(ProblemRows rows, FrontRows front)
    {
        if (front.Size == 0)
        {
            return "The point that comes closest to meeting the constraints.";
        }

        return rows.HasOnlyRecommendations
            ? "The best compromise. These rows hold only recommended points; those of Invoke-TwinkleGa -Final hold the whole front."
            : $"The recommended compromise among {Phrase.Count(front.Size, "point")} that no other beats in every goal.";
    }
}
