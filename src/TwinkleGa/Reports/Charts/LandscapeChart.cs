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
    public static Chart? Draw(ProblemRows rows, PSObject bestRow, ProblemPoint best, CancellationToken cancellation)
    {
        var space = best.Problem.Space;
        var free = space.Variables
            .SelectMany(variable => variable.Genes.Select((_, element) => (Variable: variable, Element: element)))
            .Select((axis, gene) => (axis.Variable, axis.Element, Gene: gene))
            .Where(axis => space.Genes[axis.Gene].Levels > 1)
            .Take(3)
            .ToList();
        if (free is not [var across, var up])
        {
            return null;
        }

        var x = ScaleOf(across.Variable, across.Element, mostLabels: 4, longestLabel: 8);
        var y = ScaleOf(up.Variable, up.Element, mostLabels: 12, longestLabel: 16);
        var heatmap = Heatmap.Sample(best.Problem, (right, top) =>
        {
            var point = (double[])best.Point.Clone();
            point[across.Gene] = x.ValueAt(right);
            point[up.Gene] = y.ValueAt(top);
            space.Decode(space.Encode(point), point);
            return point;
        }, cancellation);
        var note = heatmap switch
        {
            null => "Where the search went. The objective is not drawn, since it may be slow to call.",
            { HasGaps: true } => "Darker is better. Grey breaks a constraint, or has no value.",
            _ => "Darker is better.",
        };
        var chart = new Chart("Landscape", note, x, y) { Height = 340 };
        heatmap?.DrawOn(chart);

        IEnumerable<(double, double)> Project(List<double[]> points) =>
            points.Thin(MostDots).Select(point => (point[across.Gene], point[up.Gene]));

        var population = RowPoints.PopulationOf(bestRow, space);
        if (population.Count == 0)
        {
            var label = rows switch
            {
                { Points: not null } => "Points tried",
                { Runs.Count: 1 } => "Earlier bests",
                _ => "Bests of the runs",
            };
            chart.Dots(Project(RowPoints.Of(rows.Sample, space)).Distinct().Except(Project([best.Point])), Pen.Orange, 3, label, Pen.Ink);
        }
        else if (rows.Runs.Count == 1 && rows.Sample.First() is var first && first != bestRow)
        {
            chart.Dots(Project(RowPoints.PopulationOf(first, space)), OxyColors.White, 2.5, GenerationLabel(first), Pen.Ink);
        }

        return chart
            .Dots(Project(population), Pen.Orange, 3, GenerationLabel(bestRow), Pen.Ink)
            .Dots(Project([best.Point]), Pen.Vermilion, 6, "Best", OxyColors.White, MarkerType.Diamond);
    }

    private static string GenerationLabel(PSObject row) => $"Generation {Values.Text(row.Properties["Generation"]?.Value)}";

    private static Scale ScaleOf(Variable variable, int element, int mostLabels, int longestLabel)
    {
        var title = variable.Dimension is null ? variable.Name : $"{variable.Name}[{element}]";
        var (lower, upper) = variable.Bounds(element);
        if (variable.Choice is { } choices)
        {
            return Scale.Names(title, [.. choices.Select(choice => Wording.Elide(Values.Text(choice), longestLabel))], mostLabels);
        }

        // A discrete value is a cell, so the outer ones need their other halves.
        var half = (variable.Step ?? (variable.Integer ? 1 : 0)) / 2;
        return variable.LogScale
            ? Scale.Log(title, lower, upper)
            : Scale.Linear(title, lower - half, upper + half, finestStep: variable.Integer ? 1 : 0);
    }
}
