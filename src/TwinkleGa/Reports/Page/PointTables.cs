using TwinkleGa.Core.Sensitivity;
using TwinkleGa.Core.Problems.Domains;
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
            yield return Constraints(place.Problem.Objective, answer.Limits, answer.Step.Feasible);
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
        {Html.Aside(count > MostLines ? $"The first {MostLines} of {Wording.Count(count)}." : null)}</div>
        """);

    private static IEnumerable<Html> Variables(SearchSpace space, double[] point) => space.Variables.SelectMany((variable, index) =>
        variable switch
        {
            _ when !space.IsActive(point, index) => [],
            _ when PlanPanel.Shows(variable) => [],
            { Domain.Ranges: [] } => [ItemLine(variable, space.Slice(point, index))],
            _ => space.ElementsOf(index).Select(element => NumberLine(element, point[element.Coordinate])),
        });

    private static Html ItemLine(Variable variable, ReadOnlySpan<double> coordinates)
    {
        var chosen = Html.Whole(variable.ToText(coordinates));
        var caption = variable.Domain.Caption(coordinates);
        return variable.IsItemList
            ? Html.Of($"""<tr class="list"><th>{variable.Name}</th><td colspan="2">{chosen}<div class="aside">{caption}</div></td></tr>""")
            : Html.Of($"""<tr><th>{variable.Name}</th><td>{chosen}</td><td class="aside">{caption}</td></tr>""");
    }

    private static string OpenRange(NumberRange range) => range switch
    {
        { HasLower: true } => $"at least {Wording.Number(range.Lower, 5)}",
        { HasUpper: true } => $"at most {Wording.Number(range.Upper, 5)}",
        _ => "any number",
    };

    private static Html NumberLine(VariableElement element, double value)
    {
        var (_, lower, upper, scale) = element.Range!;
        var start = Html.Of($"""<th>{element.Name}</th><td class="number">{Wording.Number(value, scale.Integer ? 16 : 7)}</td>""");
        if (scale.Unbounded)
        {
            return Html.Of($"""<tr>{start}<td class="aside">{OpenRange(element.Range)}</td></tr>""");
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

    private static Html Constraints(Objective objective, Limit[]? limits, bool isFeasible)
    {
        if (limits is null)
        {
            var status = isFeasible ? Html.Chip("good", "Met") : Html.None;
            var unmeasured = objective.Names.Select(name => Line(name, "Only a live row has both sides.", status));
            return Panel("Constraints", "constraints", objective.Names.Count, unmeasured);
        }

        // Where not all can be shown, the broken and the binding matter most.
        IEnumerable<Limit> shown = limits.Length > MostLines
            ? limits.OrderBy(limit => limit.IsMet).ThenBy(limit => !limit.IsBinding).ThenBy(limit => limit.Slack)
            : limits;
        return Panel("Constraints", "constraints", limits.Length, shown.Select(limit => Line(
            limit.For is null ? limit.Name : $"{limit.Name} for {limit.For}", Sides(limit) + Price(limit), Status(limit, isFeasible))));
    }

    private static Html Line(string text, string detail, Html status) =>
        Html.Of($"""<tr><td><code>{text}</code><div class="aside">{detail}</div></td><td>{status}</td></tr>""");

    private static string Sides(Limit limit)
    {
        if (limit.Slack is not { } slack)
        {
            return limit.Comparison.Right == Comparison.StandIn ? "reads an inactive variable" : "pass or fail";
        }

        var (_, left, relation, right) = limit.Comparison;
        var sign = relation switch
        {
            Relation.AtMost => "≤",
            Relation.AtLeast => "≥",
            Relation.Below => "<",
            Relation.Above => ">",
            _ => "=",
        };
        var margin = limit.IsMet && relation != Relation.Equal
            ? $"slack {Wording.Number(slack, 3)}"
            : $"off by {Wording.Number(Math.Abs(limit.Comparison.Gap), 3)}";
        return $"{Wording.Number(left)} {sign} {Wording.Number(right)}, {margin}";
    }

    private static string Price(Limit limit) => limit is { IsBinding: true, ShadowPrice: { } price }
        ? $". Shadow price: the best value changes by {Wording.Number(price, 5)} for each unit more on the right."
        : "";

    private static Html Status(Limit limit, bool isFeasible) => limit switch
    {
        { IsMet: false } => Html.Chip("bad", "Broken"),
        { IsBinding: true } when !isFeasible => Html.Chip("tight", "In the conflict"),
        { IsBinding: true, Comparison.Relation: not Relation.Equal } => Html.Chip("tight", limit.IsTight ? "At its limit" : "Binding"),
        _ => Html.Chip("good", "Met"),
    };
}
