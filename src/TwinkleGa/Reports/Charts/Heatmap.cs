using System.Diagnostics;
using OxyPlot;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>An objective's values over a plane, as colours.</summary>
internal sealed class Heatmap(double[,] costs, double sign)
{
    private static readonly int[] Resolutions = [24, 64, 160];
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);
    private static readonly OxyColor Forbidden = OxyColor.Parse("#C9C6C1");
    private static readonly string[] DarkToLight = ["#0B2F5B", "#16679F", "#4FA8C4", "#B4DED6", "#FBFBEA"];
    private static readonly OxyPalette Shades = OxyPalette.Interpolate(64, Array.ConvertAll(DarkToLight, OxyColor.Parse));

    private readonly double[] _sorted = [.. costs.Cast<double>().Where(double.IsFinite).Order()];

    public bool HasGaps => _sorted.Length < costs.Length;

    /// <summary>As fine as two seconds allow. Null for an objective that is not known to be quick and free of side effects.</summary>
    /// <param name="pointAt">The point at a position across and up, each from 0 to 1.</param>
    public static Heatmap? Sample(ProblemDefinition problem, Func<double, double, double[]> pointAt, CancellationToken cancellation)
    {
        if (!problem.IsQuickToCall())
        {
            return null;
        }

        using var scorer = problem.Objective.CreateScorer(cancellation);
        using var preconditions = PreconditionCheck.For(problem, cancellation);
        var trial = new Trial(problem.Space.Width);
        var clock = Stopwatch.StartNew();
        Heatmap? finest = null;
        foreach (var side in Resolutions)
        {
            var grid = new double[side, side];
            for (var cell = 0; cell < grid.Length; cell++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (clock.Elapsed > TimeLimit)
                {
                    return finest;
                }

                var (down, across) = Math.DivRem(cell, side);
                trial.Reset(pointAt((across + 0.5) / side, 1 - ((down + 0.5) / side)), 0);
                grid[across, down] = Fault.OrElse(() => Cost(problem, preconditions, scorer, trial), double.NaN);
            }

            finest = new Heatmap(grid, problem.Sign);
        }

        return finest;
    }

    public void DrawOn(Chart chart)
    {
        var side = costs.GetLength(0);
        var pixels = new OxyColor[side, side];
        for (var cell = 0; cell < costs.Length; cell++)
        {
            var (down, across) = Math.DivRem(cell, side);
            var cost = costs[across, down];
            pixels[across, down] = double.IsFinite(cost) ? Shades.Colors[(int)(Shade(cost) * (Shades.Colors.Count - 1))] : Forbidden;
        }

        chart.Background(pixels);
        if (_sorted.Length > 0)
        {
            chart.ColorKey(Shades, shade => Wording.Number(sign * _sorted.MinBy(cost => Math.Abs(Shade(cost) - shade)), 3));
        }
    }

    /// <summary>NaN where the point is forbidden, is infeasible or fails.</summary>
    private static double Cost(ProblemDefinition problem, PreconditionCheck? preconditions, Scorer scorer, Trial trial)
    {
        if (preconditions?.CheckPoint(trial.Point).Feasible == false)
        {
            return double.NaN;
        }

        scorer.Score(trial);
        trial.Complete(problem.ConstraintTolerance);
        return trial.Feasible ? problem.Sign * trial.Value : double.NaN;
    }

    /// <summary>
    /// From 0 to 1, half by value and half by rank: value alone hides detail near the best, and rank alone exaggerates flat regions.
    /// </summary>
    private double Shade(double cost)
    {
        var range = (_sorted[^1] / 2) - (_sorted[0] / 2);
        if (range == 0)
        {
            return 0.5;
        }

        var byValue = ((cost / 2) - (_sorted[0] / 2)) / range;
        var byRank = Array.BinarySearch(_sorted, cost) / (_sorted.Length - 1.0);
        return (byValue + byRank) / 2;
    }
}
