using OxyPlot;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>The plane of a problem with two free numbers or choices, and where the search went on it.</summary>
internal static class LandscapeChart
{
    private const int MostDots = 500;

    /// <summary>Null for any other problem.</summary>
    public static Chart? Draw(ProblemRows rows, PSObject bestRow, ProblemPoint best, CancellationToken cancellation)
    {
        var space = best.Problem.Space;
        var hasOtherVariables = space.Variables.Any(variable => variable.Domain.Moves != MoveFamily.Elementwise);
        if (hasOtherVariables || space.FreeElements.Take(3).ToList() is not [var across, var up])
        {
            return null;
        }

        var seen = RowPoints.Of(rows.Sample, space);
        var x = across.Across(best.Point, seen);
        var y = up.Up(best.Point, seen);
        var heatmap = Heatmap.Sample(best.Problem, (right, top) =>
        {
            var point = (double[])best.Point.Clone();
            point[across.Coordinate] = x.ValueAt(right);
            point[up.Coordinate] = y.ValueAt(top);
            space.Decode(space.Encode(point), point);
            return point;
        }, cancellation);
        var population = RowPoints.PopulationOf(bestRow, space);
        var isExploring = population.Count > 0 && Values.Text(bestRow.Properties["Variant"]?.Value) == "Auto";
        var note = heatmap switch
        {
            null when best.Problem.Objective.Kind == EvaluatorKind.ByHand => "Where the trials were.",
            null => "Where the search went. The objective is not drawn, since it may be slow to call.",
            { HasGaps: true } => "Darker is better. Grey breaks a constraint, or has no value.",
            _ => "Darker is better.",
        };
        var aside = isExploring ? " Auto goes on looking elsewhere, so its last points may lie far from the best." : "";
        var chart = new Chart("Landscape", note + aside, x, y) { Height = 340 };
        heatmap?.DrawOn(chart);

        IEnumerable<(double, double)> Project(List<double[]> points) =>
            points.Thin(MostDots).Select(point => (point[across.Coordinate], point[up.Coordinate]));

        if (population.Count == 0)
        {
            var label = rows switch
            {
                { Points: not null } => "Points tried",
                { Runs.Count: 1 } => "Earlier bests",
                _ => "Bests of the runs",
            };
            chart.Dots(Project(seen).Distinct().Except(Project([best.Point])), Pen.Orange, 3, label, Pen.Ink);
        }
        else if (rows.Runs.Count == 1 && rows.Sample.First() is var first && first != bestRow)
        {
            chart.Dots(Project(RowPoints.PopulationOf(first, space)), OxyColors.White, 2.5, GenerationLabel(first), Pen.Ink);
        }

        return chart
            .Dots(Project(population), Pen.Orange, isExploring ? 2 : 3, GenerationLabel(bestRow), Pen.Ink)
            .Highlight(Project([best.Point]).Single(), "Best");
    }

    private static string GenerationLabel(PSObject row) => $"Generation {Values.Text(row.Properties["Generation"]?.Value)}";
}
