using OxyPlot;
using TwinkleGa.Arguments;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>The plane of a problem with two free numbers or choices, and where the search went on it.</summary>
internal static class LandscapeChart
{
    private const int MostDots = 500;

    /// <summary>Null for any other problem.</summary>
    public static Chart? Draw(ProblemRows rows, PSObject bestRow, Located best, CancellationToken cancellation)
    {
        var space = best.Problem.Space;
        var free = space.Variables.SelectMany(variable => variable.Genes.Select((_, element) => (Variable: variable, Element: element)))
            .Select((axis, gene) => (axis.Variable, axis.Element, Gene: gene)).Where(axis => space.Genes[axis.Gene].Levels > 1).Take(3).ToList();
        if (free is not [var across, var up])
        {
            return null;
        }

        var (x, y) = (ScaleOf(across.Variable, across.Element, 4, 8), ScaleOf(up.Variable, up.Element, 12, 16));
        var terrain = Terrain.Survey(best.Problem, (right, top) =>
        {
            var point = (double[])best.Point.Clone();
            (point[across.Gene], point[up.Gene]) = (x.ValueAt(right), y.ValueAt(top));
            space.Decode(space.Encode(point), point);
            return point;
        }, cancellation);
        var note = terrain is null ? "Where the search went. The objective is not drawn, since it may be slow to call."
            : $"Darker is better.{(terrain.HasGaps ? " Grey breaks a constraint, or has no value." : "")}";
        var chart = new Chart("Landscape", note, x, y) { Height = 340 };
        terrain?.Paint(chart);

        IEnumerable<(double, double)> Flat(List<double[]> points) => points.Thin(MostDots).Select(point => (point[across.Gene], point[up.Gene]));
        var population = RowPoints.PopulationOf(bestRow, space);
        if (population.Count == 0)
        {
            var label = rows.Points is not null ? "Points tried" : rows.Runs.Count == 1 ? "Earlier bests" : "Bests of the runs";
            chart.Dots(Flat(RowPoints.Of(rows.Sample, space)).Distinct().Except(Flat([best.Point])), Pen.Orange, 3, label, Pen.Ink);
        }
        else if (rows.Runs.Count == 1 && rows.Sample.First() is var first && first != bestRow)
        {
            chart.Dots(Flat(RowPoints.PopulationOf(first, space)), OxyColors.White, 2.5, $"Generation {Values.Text(first.Properties["Generation"]?.Value)}", Pen.Ink);
        }

        return chart
            .Dots(Flat(population), Pen.Orange, 3, $"Generation {Values.Text(bestRow.Properties["Generation"]?.Value)}", Pen.Ink)
            .Dots(Flat([best.Point]), Pen.Vermilion, 6, "Best", OxyColors.White, MarkerType.Diamond);
    }

    private static Scale ScaleOf(Variable variable, int element, int mostLabels, int longestLabel)
    {
        var (title, (lower, upper)) = (variable.Dimension is null ? variable.Name : $"{variable.Name}[{element}]", variable.Bounds(element));
        if (variable.Choice is { } choices)
        {
            return Scale.Names(title, [.. choices.Select(choice => Wording.Fit(Values.Text(choice), longestLabel))], mostLabels);
        }

        // A discrete value is a cell, so the outer ones need their other halves.
        var half = (variable.Step ?? (variable.Integer ? 1 : 0)) / 2;
        return variable.LogScale ? Scale.Log(title, lower, upper) : Scale.Linear(title, lower - half, upper + half, variable.Integer ? 1 : 0);
    }
}
