using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>The best point: each variable in its range, each constraint's slack, and the row's other columns.</summary>
internal static class PointTables
{
    private const int MostLines = 40;

    /// <param name="shownElsewhere">Columns of the user's that need no line here.</param>
    public static IEnumerable<Html> Write(AnswerRow answer, IEnumerable<string> shownElsewhere)
    {
        var space = answer.Place?.Problem.Space;
        if (answer.Place is { } place)
        {
            var lines = Variables(place.Problem.Space, place.Point).ToList();
            var isWide = lines.Count <= 6 || place.Problem.Space.HasItemVectors;
            yield return Panel("Variables", isWide ? "variables" : "variables many", lines.Count, lines);
            yield return Constraints(place, answer.Step.Feasible);
        }

        var shown = shownElsewhere.Concat(space?.Variables.Select(variable => variable.Name) ?? []);
        var own = new OwnColumns(answer.Row, answer.Place?.Problem).All
            .ExceptBy(shown, column => column.Key, StringComparer.OrdinalIgnoreCase)
            .ToList();
        yield return Panel(space is null ? "The point" : "Measurements", "plain", own.Count,
            own.Select(column => Html.Of($"<tr><th>{column.Key}</th><td>{Html.Whole(Wording.Cell(column.Value, 7))}</td></tr>")));
    }

    private static Html Panel(string title, string kind, int count, IEnumerable<Html> lines) => count == 0 ? Html.None : Html.Of($"""
        <div class="panel"><h3>{title}</h3><table class="{kind}">{lines.Take(MostLines)}</table>
        {(count > MostLines ? Html.Of($"""<p class="aside">The first {MostLines} of {Wording.Count(count)}.</p>""") : Html.None)}</div>
        """);

    private static IEnumerable<Html> Variables(SearchSpace space, double[] point) => space.Variables.SelectMany((variable, index) =>
        variable.Domain.Ranges.Length == 0
            ? [ItemLine(variable, space.Slice(point, index))]
            : space.ElementsOf(index).Select(element => NumberLine(element, point[element.Coordinate])));

    private static Html ItemLine(Variable variable, ReadOnlySpan<double> coordinates)
    {
        var chosen = Html.Whole(variable.ToText(coordinates));
        var caption = variable.Domain.Caption(coordinates);
        return variable.IsItemList
            ? Html.Of($"""<tr class="list"><th>{variable.Name}</th><td colspan="2">{chosen}<div class="aside">{caption}</div></td></tr>""")
            : Html.Of($"""<tr><th>{variable.Name}</th><td>{chosen}</td><td class="aside">{caption}</td></tr>""");
    }

    private static Html NumberLine(VariableElement element, double value)
    {
        var (_, lower, upper, scale) = element.Range!;
        var start = Html.Of($"""<th>{element.Name}</th><td class="number">{Wording.Number(value, scale.Integer ? 16 : 7)}</td>""");
        if (scale.Unbounded)
        {
            return Html.Of($"""<tr>{start}<td class="aside">any number</td></tr>""");
        }

        var position = scale.LogScale ? Math.Log(value / lower) / Math.Log(upper / lower) : (value - lower) / (upper - lower);
        static Html End(double bound) => Html.Of($"<span>{Wording.Number(bound, 5)}</span>");
        var remark = scale switch
        {
            _ when lower == upper => "fixed",
            _ when value == lower || value == upper => "at a bound",
            { LogScale: true } => "log scale",
            _ => "",
        };
        return Html.Of($"""
            <tr>{start}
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
