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
            yield return Panel("Variables", place.Point.Length > 6 ? "variables many" : "variables", place.Point.Length, Variables(place));
            yield return Constraints(place, answer.Step.Feasible);
        }

        var columns = Values.Fields(answer.Row.Row).ToList();
        var own = columns.Skip(1 + columns.FindLastIndex(column => LastFixedColumns.Contains(column.Key)))
            .ExceptBy(["Population", .. space?.Variables.Select(variable => variable.Name) ?? []], column => column.Key, StringComparer.OrdinalIgnoreCase).ToList();
        yield return Panel(space is null ? "The point" : "Measurements", "plain", own.Count,
            own.Select(column => Html.Of($"<tr><th>{column.Key}</th><td>{Show(column.Value)}</td></tr>")));
    }

    /// <summary>Only a number that is too long is rounded, so that a label such as 1.10 stays as it is.</summary>
    private static string Show(object? value) =>
        Values.Text(value) is var text && text.Length > 12 && Values.AsExportedNumber(value) is { } number && double.IsFinite(number) && !text.All(char.IsAsciiDigit) ? Wording.Number(number) : text;

    private static Html Panel(string title, string kind, int count, IEnumerable<Html> lines) => count == 0 ? Html.None : Html.Of($"""
        <div class="panel"><h3>{title}</h3><table class="{kind}">{lines.Take(MostLines)}</table>
        {(count > MostLines ? Html.Of($"""<p class="aside">The first {MostLines} of {Wording.Count(count)}.</p>""") : Html.None)}</div>
        """);

    private static IEnumerable<Html> Variables(Located place) => place.Problem.Space.Variables.SelectMany((variable, index) => variable.Genes.Select((gene, element) =>
    {
        var (value, (lower, upper)) = (place.Point[place.Problem.Space.Offset(index) + element], variable.Bounds(element));
        if (variable.Choice is { } choices)
        {
            return Html.Of($"""<tr><th>{variable.Name}</th><td>{Values.Text(choices[(int)value])}</td><td class="aside">of {Wording.List([.. choices.Select(Values.Text)], MostChoices)}</td></tr>""");
        }

        var position = variable.LogScale ? Math.Log(value / lower) / Math.Log(upper / lower) : (value - lower) / (upper - lower);
        var remark = lower == upper ? "fixed" : value == lower || value == upper ? "at a bound" : variable.LogScale ? "log scale" : "";
        return Html.Of($"""
            <tr><th>{variable.Name}{(variable.Dimension is null ? "" : $"[{element}]")}</th><td class="number">{Wording.Number(value, variable.Integer ? 16 : 7)}</td>
            <td><div class="range"><i style="left:{(double.IsFinite(position) ? 100 * position : 50):F1}%"></i></div>
            <div class="ends"><span>{Wording.Number(lower, 5)}</span><em>{remark}</em><span>{Wording.Number(upper, 5)}</span></div></td></tr>
            """);
    }));

    private static Html Constraints(Located place, bool isFeasible)
    {
        var (texts, tolerance) = (place.Problem.Objective.Constraints, place.Problem.ConstraintTolerance);
        if (place.Comparisons is not { } comparisons)
        {
            return Panel("Constraints", "constraints", texts.Count, texts.Select(text => Line(text, "Only a live row has both sides.", isFeasible ? Chip("good", "Met") : Html.None)));
        }

        // Where not all can be shown, the broken and the tight matter most.
        IEnumerable<Comparison> shown = comparisons.Length > MostLines ? comparisons.OrderBy(comparison => comparison.IsMet(tolerance)).ThenByDescending(comparison => comparison.Gap) : comparisons;
        return Panel("Constraints", "constraints", comparisons.Length, shown.Select(comparison => Line(texts[comparison.Constraint], Sides(comparison, tolerance), Status(comparison, tolerance))));
    }

    private static Html Line(string text, string detail, Html status) => Html.Of($"""<tr><td><code>{text}</code><div class="aside">{detail}</div></td><td>{status}</td></tr>""");

    private static string Sides(Comparison comparison, double tolerance)
    {
        var sign = comparison.Relation switch { Relation.AtMost => "≤", Relation.AtLeast => "≥", Relation.Below => "<", Relation.Above => ">", Relation.Equal => "=", _ => null };
        var margin = comparison.IsMet(tolerance) && comparison.Relation != Relation.Equal ? $"slack {Wording.Number(Math.Max(-comparison.Gap, 0), 3)}" : $"off by {Wording.Number(Math.Abs(comparison.Gap), 3)}";
        return sign is null ? "pass or fail" : $"{Wording.Number(comparison.Left)} {sign} {Wording.Number(comparison.Right)}, {margin}";
    }

    private static Html Status(Comparison comparison, double tolerance)
    {
        var isTight = comparison.Relation is not (Relation.Holds or Relation.Equal) && -comparison.Gap <= Math.Max(tolerance, 1e-4 * Math.Abs(comparison.Right));
        return !comparison.IsMet(tolerance) ? Chip("bad", "Broken") : isTight ? Chip("tight", "At its limit") : Chip("good", "Met");
    }

    private static Html Chip(string kind, string text) => Html.Of($"""<span class="chip {kind}">{text}</span>""");
}
