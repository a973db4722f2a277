using OxyPlot;
using TwinkleGa.Core.Importance;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>What a journal says of its variables: which matter, and how the value goes with each.</summary>
internal static class TrialCharts
{
    private const int MostBars = 12;
    private const int MostGoals = 4;
    private const int MostVariables = 8;
    private const int MostDots = 300;
    private const int MostFailures = 100;

    /// <summary>A failure has no value, so it is marked above all that have one.</summary>
    private const double FailureHeight = 0.98;

    public static IEnumerable<Chart> Draw(ProblemPoint best, double value, TrialRows trials, Scales scales, CancellationToken cancellation)
    {
        var problem = best.Problem;
        var results = trials.Results.Where(result => Array.TrueForAll(result.Result.Values, double.IsFinite)).ToList();
        if (results.Count < 2)
        {
            yield break;
        }

        var importance = Estimate(problem, results, cancellation);
        for (var goal = 0; goal < Math.Min(importance?.ByGoal.Length ?? 0, MostGoals); goal++)
        {
            yield return Bars(problem, goal, importance!);
        }

        if (problem.HasSeveralGoals)
        {
            yield break;
        }

        var shares = problem.Space.Variables.Zip(importance?.Shares ?? []).ToDictionary();
        var sample = results.Thin(MostDots).ToList();
        var failures = trials.Results.Where(result => result.Result.Failed).ToList().Thin(MostFailures).ToList();
        var y = scales.ForValues("Value", sample.Select(result => result.Value).Append(value)).WithMargin();
        var axes = problem.Space.FreeElements.OrderByDescending(axis => shares.GetValueOrDefault(axis.Variable));
        foreach (var axis in axes.Take(MostVariables))
        {
            var x = axis.Across(best.Point, sample.Select(result => result.Point)).WithMargin();
            var isFeasible = sample.ToLookup(result => result.Feasible, result => (result.Point[axis.Coordinate], result.Value));
            var alongTheTop = failures.Select(result => (result.Point[axis.Coordinate], y.ValueAt(FailureHeight)));
            var dots = sample.Count < results.Count ? $"A sample of {sample.Count} trials" : "A dot for each trial";
            var note = $"{dots}. The other variables differ from dot to dot.";
            yield return new Chart($"Value against {axis.Name}", note, x, y) { Height = 240 }
                .Dots(isFeasible[false], OxyColors.Undefined, 2.5, "Infeasible", Pen.Orange)
                .Dots(isFeasible[true], Pen.Of(0).Faint(0.55), 2.5, "Feasible")
                .Dots(alongTheTop, Pen.Ink, 3, "Failed", Pen.Ink, MarkerType.Cross)
                .Highlight((best.Point[axis.Coordinate], value), "Best");
        }
    }

    /// <summary>Null where there is nothing to compare, or too much.</summary>
    private static VariableImportance? Estimate(ProblemDefinition problem, List<ScoredPoint> results, CancellationToken cancellation) =>
        problem.Space.Variables.Count > 1 && VariableImportance.CountFeatures(problem.Space) <= VariableImportance.MostFeatures
            ? VariableImportance.Estimate(problem, results, cancellation)
            : null;

    private static Chart Bars(ProblemDefinition problem, int goal, VariableImportance importance)
    {
        const double HalfHeight = 0.32;
        const double RoomForLabel = 0.16;
        var variables = problem.Space.Variables;
        var bars = variables.Zip(importance.ByGoal[goal], (variable, share) => (variable.Name, Share: share))
            .OrderByDescending(bar => bar.Share)
            .Take(MostBars)
            .Reverse()
            .ToList();
        var subject = problem.HasSeveralGoals ? problem.Goals[goal].Name : "the value";
        var rest = variables.Count > MostBars ? $" The first {MostBars} of {Wording.Count(variables.Count)}." : "";
        var doubt = importance.Doubts.Count > 0 ? $" {importance.Doubts[0]}" : "";
        var note = $"Each variable's share in how {subject} varies over the ranges.{rest}{doubt}";
        var x = Scale.Linear("", 0, bars[^1].Share / (1 - RoomForLabel)) with { Ticks = [] };
        var y = Scale.Names("", bars.ConvertAll(bar => Wording.Elide(bar.Name, 20)), MostBars);
        var title = problem.HasSeveralGoals ? $"Importance for {subject}" : "Importance";
        var chart = new Chart(title, note, x, y) { Height = Math.Clamp(60 + (44 * bars.Count), 160, 320) };
        var fill = importance.Doubts.Count == 0 ? Pen.Blue : new Pen(Pen.Grey).Faint(0.45);
        for (var row = 0; row < bars.Count; row++)
        {
            var share = bars[row].Share;
            chart.Area([(0, row - HalfHeight), (share, row - HalfHeight), (share, row + HalfHeight), (0, row + HalfHeight)], fill)
                .Text((share, row), Invariant.Text($"{100 * share:F0}%"), HorizontalAlignment.Left, VerticalAlignment.Middle);
        }

        return chart;
    }
}
