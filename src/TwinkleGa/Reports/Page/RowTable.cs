using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Page;

/// <summary>A line of a table of rows.</summary>
/// <param name="Label">What its first cell says.</param>
internal sealed record TableLine(string Label, RowReader Row, bool IsBest = false);

/// <summary>Rows with the user's own columns.</summary>
internal static class RowTable
{
    private const int MostColumns = 16;

    /// <param name="heading">That of the first column.</param>
    /// <param name="problem">Null where it is not known.</param>
    public static Html Write(string heading, IReadOnlyList<TableLine> lines, ProblemDefinition? problem)
    {
        var first = lines[0].Row;
        string[] value = first.Has("Value") && problem?.HasSeveralGoals != true ? ["Value"] : [];
        var all = value.Concat(new OwnColumns(first, problem).All.Select(column => column.Key)).ToList();
        var columns = all.Take(MostColumns).ToList();
        var rest = all.Count > MostColumns ? $"The first {MostColumns} of {Wording.Count(all.Count)} columns." : null;
        return Html.Of($"{Html.Table("rows", [heading, .. columns], lines.Select(line => Write(line, columns)))}{Html.Aside(rest)}");
    }

    private static Html Write(TableLine line, List<string> columns)
    {
        var cells = columns.Select(name => Html.Cell(line.Row.Row.Properties[name]?.Value));
        var chip = line.Row.Flag("Feasible") ? Html.None : Html.Of($" {Html.Chip("bad", "Infeasible")}");
        return Html.Of($"""<tr class="{(line.IsBest ? "first" : "")}"><th>{line.Label}{chip}</th>{cells}</tr>""");
    }
}
