using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Page;

/// <summary>The tables of Get-GaPlan, for the variables with -For or -Into.</summary>
internal static class PlanPanel
{
    private const int MostRows = 200;
    private const int MostOwnColumns = 6;
    private const int MostAddedColumns = 40;
    private const int LongestCell = 80;

    public static bool Shows(Variable variable) => (variable.For ?? variable.Into) is not null;

    public static IEnumerable<Html> Write(ProblemPoint? place) => place is not { Problem.Space: var space }
        ? []
        : PlanTable.Find(space, place.Point).Where(table => table.Any(Shows))
            .Select(table => Write(table, new(space, place.Point, table)));

    private static Html Write(Variable[] variables, PlanTable table)
    {
        var columns = table.Columns.Take(Math.Min(table.OwnCount, MostOwnColumns))
            .Concat(table.Columns.Skip(table.OwnCount).Take(MostAddedColumns))
            .ToList();
        var rows = Enumerable.Range(0, Math.Min(table.RowCount, MostRows))
            .Select(row => columns.Select(column => Wording.Elide(Wording.Cell(column.Cells[row], 6), LongestCell)))
            .Select(texts => Html.Of($"<tr>{texts.Select(text => Html.Of($"<td>{text}</td>"))}</tr>"));
        var size = $"{Wording.Count(table.RowCount, "row")} and {Wording.Count(table.Columns.Length, "column")}";
        var rest = table.RowCount > MostRows || columns.Count < table.Columns.Length
            ? Html.Of($"""<p class="aside">Part of {size}. Get-GaPlan gives them all.</p>""")
            : Html.None;
        return Html.Of($"""
            <div class="panel"><h3>Plan: {Phrase.List([.. variables.Select(variable => variable.Name)])}</h3>
            <div class="scroll" tabindex="0"><table class="rows">
            <thead><tr>{columns.Select(column => Html.Of($"<th>{column.Name}</th>"))}</tr></thead>
            <tbody>{rows}</tbody>
            </table></div>{rest}</div>
            """);
    }
}
