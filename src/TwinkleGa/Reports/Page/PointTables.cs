using TwinkleGa.Arguments;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>The best point: each variable in its range, each constraint's slack, and the row's other columns.</summary>
internal static class PointTables
{
    private const int MostLines = 40;
    private const int MostChoices = 8;

    /// <summary>The user's own columns come after the last of these.</summary>
    private static readonly string[] LastFixedColumns = ["Feasible", "StopReason", "RSquared", "Error"];

    public static IEnumerable<Html> Write(Answer answer)
    {
        var space = answer.Place?.Problem.Space;
        if (answer.Place is { } place)
        {
            var kind = place.Point.Length > 6 ? "variables many" : "variables";
            yield return Panel("Variables", kind, place.Point.Length, Variables(place));
            yield return Constraints(place, answer.Step.Feasible);
        }

        var columns = Values.Fields(answer.Row.Row).ToList();
        string[] shownElsewhere = ["Population", .. space?.Variables.Select(variable => variable.Name) ?? []];
        var own = columns
            .Skip(1 + columns.FindLastIndex(column => LastFixedColumns.Contains(column.Key)))
            .ExceptBy(shownElsewhere, column => column.Key, StringComparer.OrdinalIgnoreCase)
            .ToList();
        yield return Panel(space is null ? "The point" : "Measurements", "plain", own.Count,
            own.Select(column => Html.Of($"<tr><th>{column.Key}</th><td>{Show(column.Value)}</td></tr>")));
    }

    /// <summary>Only a number that is too long is rounded, so that a label such as 1.10 stays as it is.</summary>
    private static string Show(object? value)
    {
        var text = Values.Text(value);
        var mayRound = text.Length > 12 && !text.All(char.IsAsciiDigit);
        return mayRound && Values.AsExportedNumber(value) is { } number && double.IsFinite(number) ? Wording.Number(number) : text;
    }

    private static Html Panel(string title, string kind, int count, IEnumerable<Html> lines) => count == 0 ? Html.None : Html.Of($"""
        <div class="panel"><h3>{title}</h3><table class="{kind}">{lines.Take(MostLines)}</table>
        {(count > MostLines ? Html.Of($"""<p class="aside">The first {MostLines} of {Wording.Count(count)}.</p>""") : Html.None)}</div>
        """);

    private static IEnumerable<Html> Variables(ProblemPoint place)
    {
        var space = place.Problem.Space;
        return space.Variables.SelectMany((variable, index) =>
            variable.Genes.Select((_, element) => VariableLine(variable, element, place.Point[space.Offset(index) + element])));
    }

    private static Html VariableLine(Variable variable, int element, double value)
    {
        if (variable.Choice is { } choices)
        {
            var chosen = Values.Text(choices[(int)value]);
            var all = Wording.List([.. choices.Select(Values.Text)], MostChoices);
            return Html.Of($"""<tr><th>{variable.Name}</th><td>{chosen}</td><td class="aside">of {all}</td></tr>""");
        }

        var (lower, upper) = variable.Bounds(element);
        var subscript = variable.Dimension is null ? "" : $"[{element}]";
        var position = variable.LogScale ? Math.Log(value / lower) / Math.Log(upper / lower) : (value - lower) / (upper - lower);
        static Html End(double bound) => Html.Of($"<span>{Wording.Number(bound, 5)}</span>");
        var remark = variable switch
        {
            _ when lower == upper => "fixed",
            _ when value == lower || value == upper => "at a bound",
            { LogScale: true } => "log scale",
            _ => "",
        };
        return Html.Of($"""
            <tr><th>{variable.Name}{subscript}</th><td class="number">{Wording.Number(value, variable.Integer ? 16 : 7)}</td>
            <td><div class="range"><i style="left:{(double.IsFinite(position) ? 100 * position : 50):F1}%"></i></div>
            <div class="ends">{End(lower)}<em>{remark}</em>{End(upper)}</div></td></tr>
            """);
    }

    private static Html Constraints(ProblemPoint place, bool isFeasible)
    {
        var texts = place.Problem.Objective.Constraints;
        var tolerance = place.Problem.ConstraintTolerance;
        if (place.Comparisons is not { } comparisons)
        {
            var status = isFeasible ? Chip("good", "Met") : Html.None;
            var unmeasured = texts.Select(text => Line(text, "Only a live row has both sides.", status));
            return Panel("Constraints", "constraints", texts.Count, unmeasured);
        }

        // Where not all can be shown, the broken and the tight matter most.
        IEnumerable<Comparison> shown = comparisons.Length > MostLines
            ? comparisons.OrderBy(comparison => comparison.IsMet(tolerance)).ThenByDescending(comparison => comparison.Gap)
            : comparisons;
        var lines = shown.Select(comparison =>
            Line(texts[comparison.Constraint], Sides(comparison, tolerance), Status(comparison, tolerance)));
        return Panel("Constraints", "constraints", comparisons.Length, lines);
    }

    private static Html Line(string text, string detail, Html status) =>
        Html.Of($"""<tr><td><code>{text}</code><div class="aside">{detail}</div></td><td>{status}</td></tr>""");

    private static string Sides(Comparison comparison, ConstraintTolerance tolerance)
    {
        var sign = comparison.Relation switch
        {
            Relation.AtMost => "≤",
            Relation.AtLeast => "≥",
            Relation.Below => "<",
            Relation.Above => ">",
            Relation.Equal => "=",
            _ => null,
        };
        var margin = comparison.IsMet(tolerance) && comparison.Relation != Relation.Equal
            ? $"slack {Wording.Number(Math.Max(-comparison.Gap, 0), 3)}"
            : $"off by {Wording.Number(Math.Abs(comparison.Gap), 3)}";
        return sign is null ? "pass or fail" : $"{Wording.Number(comparison.Left)} {sign} {Wording.Number(comparison.Right)}, {margin}";
    }

    private static Html Status(Comparison comparison, ConstraintTolerance tolerance)
    {
        if (!comparison.IsMet(tolerance))
        {
            return Chip("bad", "Broken");
        }

        var isInequality = comparison.Relation is not (Relation.Holds or Relation.Equal);
        var isTight = isInequality && -comparison.Gap <= Math.Max(tolerance.For(comparison), 1e-4 * Math.Abs(comparison.Right));
        return isTight ? Chip("tight", "At its limit") : Chip("good", "Met");
    }

    private static Html Chip(string kind, string text) => Html.Of($"""<span class="chip {kind}">{text}</span>""");
}
