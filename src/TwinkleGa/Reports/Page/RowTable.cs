using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Page;

/// <summary>A line of a table of rows.</summary>
/// <param name="Label">What its first cell says.</param>
internal sealed record TableLine(string Label, RowReader Row, bool IsBest = false);

/// <summary>Rows with the user's own columns. It scrolls sideways where they do not fit.</summary>
internal static class RowTable
{
    private const int MostColumns = 16;
    private const int LongestCell = 80;

    /// <param name="heading">That of the first column.</param>
    /// <param name="problem">Null where it is not known.</param>
    public static Html Write(string heading, IReadOnlyList<TableLine> lines, ProblemDefinition? problem)
    {
        var first = lines[0].Row;
        string[] value = first.Has("Value") && problem?.HasSeveralGoals != true ? ["Value"] : [];
        var all = value.Concat(new OwnColumns(first, problem).All.Select(column => column.Key)).ToList();
        var columns = all.Take(MostColumns).ToList();
        var rest = all.Count > MostColumns
            ? Html.Of($"""<p class="aside">The first {MostColumns} of {Wording.Count(all.Count)} columns.</p>""")
            : Html.None;
        return Html.Of($"""
            <div class="scroll" tabindex="0"><table class="rows">
            <thead><tr><th>{heading}</th>{columns.Select(name => Html.Of($"<th>{name}</th>"))}</tr></thead>
            <tbody>{lines.Select(line => Write(line, columns))}</tbody>
            </table></div>{rest}
            """);
    }

    private static Html Write(TableLine line, List<string> columns)
    {
        var cells = columns
            .Select(name => Wording.Elide(Wording.Cell(line.Row.Row.Properties[name]?.Value, 6), LongestCell))
            .Select(text => Html.Of($"<td>{text}</td>"));
        var chip = line.Row.Flag("Feasible") ? Html.None : Html.Of($""" <span class="chip bad">Infeasible</span>""");
        return Html.Of($"""<tr class="{(line.IsBest ? "first" : "")}"><th>{line.Label}{chip}</th>{cells}</tr>""");
    }
}
