using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Page;

/// <summary>The tables of Get-GaPlan, for the variables with -For or -Into.</summary>
internal static class PlanPanel
{
    private const int MostRows = 200;
    private const int MostOwnColumns = 6;
    private const int MostAddedColumns = 40;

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
            .Select(row => Html.Of($"<tr>{columns.Select(column => Html.Cell(column.Cells[row]))}</tr>"));
        var size = $"{Phrase.Count(table.RowCount, "row")} and {Phrase.Count(table.Columns.Length, "column")}";
        var rest = table.RowCount > MostRows || columns.Count < table.Columns.Length ? $"Part of {size}. Get-GaPlan gives them all." : null;
        return Html.Of($"""
            <div class="panel plan"><h3>Plan: {Phrase.List([.. variables.Select(variable => variable.Name)])}</h3>
            {Html.Table("rows", columns.Select(column => column.Name), rows)}{Html.Aside(rest)}</div>
            """);
    }
}
