using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>How runs went, against their evaluations.</summary>
internal static class ProgressCharts
{
    private const int MostSteps = 200;
    private const int MostRuns = 501;
    private const int MostDots = 800;

    /// <param name="points">Single evaluations to show behind the curve.</param>
    public static Chart OneRun(History run, History? points, Scales scales)
    {
        var isSolved = run.Steps[^1].Feasible;
        static double FeasibleValue(Step step) => step.Feasible ? step.Value : double.NaN;
        double Shown(Step step) => isSolved ? FeasibleValue(step) : step.Violation;
        var dots = (points?.Steps.Thin(MostDots) ?? []).Select(step => (step.Evaluations, Y: Shown(step))).ToList();
        var values = run.Steps.Select(Shown).Concat(dots.Select(dot => dot.Y));
        var title = points is null ? "Best value" : "Value";
        var y = isSolved ? scales.ForValues(title, values) : new Scales(1, null).ForValues("Violation", values);
        var busy = points is null ? MostlyDone(run, step => y.Place(Shown(step))) : double.MaxValue;
        var x = Scales.ForEvaluations(run.Steps[0].Evaluations, run.Steps[^1].Evaluations, busy);
        var curve = Grid([run], x).Select(count => (count, Shown(run.At(count)!.Value))).ToList();
        var dotLabel = isSolved ? "Feasible points" : "Points";
        return new Chart("Convergence", RunNote(run), x, y)
            .Dots(dots, new Pen(Pen.Grey).Faint(0.35), 2, points?.Steps.Count > MostDots ? "A sample of the points" : dotLabel)
            .Line(Chart.Stairs(curve), Pen.Of(0), points is null ? null : "Best so far")
            .Dots(curve[^1..], Pen.Blue, 4);
    }

    public static Chart Diversity(History run, Scale x)
    {
        var steps = Grid([run], x).ConvertAll(count => run.At(count)!.Value);
        var top = Math.Max(steps.Max(step => step.Diversity), 0.01);
        var curve = steps.ConvertAll(step => (step.Evaluations, step.Diversity));
        var y = Scale.Linear("Diversity", -0.02 * top, 1.04 * top);
        var reading = run.Variant == "Auto"
            ? "Auto narrows and widens its search by turns, so jumps are normal."
            : "It falls as the search closes in on a point.";
        return new Chart("Diversity", $"How far apart the points being tried are, from 0 (all alike) to 1. {reading}", x, y)
            .Area([(steps[0].Evaluations, 0), .. curve, (steps[^1].Evaluations, 0)], Pen.Of(2).Faint(0.12))
            .Line(curve, Pen.Of(2));
    }

    public static Chart Hypervolume(History run)
    {
        const string Note = "How much of the goals' space the front covers. Once it levels off, more evaluations gain little.";
        var x = Scales.ForEvaluations(run.Steps[0].Evaluations, run.Steps[^1].Evaluations, MostlyDone(run, step => step.Value));
        var curve = Grid([run], x).ConvertAll(count => (count, run.At(count)!.Value.Value));
        return new Chart("Hypervolume", Note, x, Scale.Around("Hypervolume", curve.Select(point => point.Value))) { Height = 340 }
            .Line(Chart.Stairs(curve), Pen.Of(0))
            .Dots(curve[^1..], Pen.Blue, 4);
    }

    /// <summary>A run that has stopped keeps its last value, and one without a feasible point counts as the worst.</summary>
    public static Chart Medians(IReadOnlyList<(string Name, List<History> Runs)> all, Scales scales)
    {
        var variants = all.Select(variant => (variant.Name, Runs: variant.Runs.Thin(MostRuns).ToList())).ToList();
        var runs = variants.SelectMany(variant => variant.Runs).ToList();
        var y = scales.ForValues("", runs.SelectMany(run => run.Steps).Where(step => step.Feasible).Select(step => step.Value));
        double Height(Step step) => step.Feasible ? y.Place(step.Value) : double.NaN;
        var busy = variants.Min(variant => variant.Runs.Average(run => MostlyDone(run, Height)));
        var x = Scales.ForEvaluations(runs.Min(run => run.Steps[0].Evaluations), runs.Max(run => run.Steps[^1].Evaluations), busy);
        var curves = variants.ConvertAll(variant =>
            Grid(variant.Runs, x).ConvertAll(count => (X: count, Y: Quartiles(variant.Runs, count, scales.Sign))));
        var sample = all.Any(variant => variant.Runs.Count > MostRuns) ? $" (a sample of {MostRuns})" : "";
        var note = all.All(variant => variant.Runs.Count == 1)
            ? $"The best feasible {scales.Quantity} so far, in one run of each variant."
            : $"The median of each variant's runs{sample}; the band holds the middle half.";
        var quartiles = curves.SelectMany(curve => curve).SelectMany(point => point.Y);
        var chart = new Chart("Convergence", note, x, scales.ForValues($"Best {scales.Quantity}", quartiles));
        for (var index = 0; index < curves.Count; index++)
        {
            var banded = curves[index].FindAll(point => Array.TrueForAll(point.Y, double.IsFinite));
            var median = curves[index].ConvertAll(point => (point.X, point.Y[1]));
            var lowerEdge = Chart.Stairs(banded.Select(point => (point.X, point.Y[0])));
            var upperEdge = Chart.Stairs(banded.Select(point => (point.X, point.Y[2])));
            chart.Area([.. lowerEdge, .. upperEdge.Reverse()], Pen.Of(index).Faint(0.14))
                .Line(Chart.Stairs(median), Pen.Of(index), variants[index].Name)
                .Dots(median[^1..], Pen.Of(index).Color, 3.5);
        }

        return chart;
    }

    private static string RunNote(History run)
    {
        if (!run.Steps[^1].Feasible)
        {
            return "No point met every constraint; this is how far off the closest was.";
        }

        var firstFeasible = run.Steps.First(step => step.Feasible);
        return run.Steps[0].Feasible
            ? "The best value found so far."
            : $"The best feasible value so far. The first came within {Phrase.Count(firstFeasible.Evaluations, "evaluation")}.";
    }

    private static double[] Quartiles(List<History> runs, double evaluations, double sign)
    {
        double Cost(History run) => run.At(evaluations) is { Feasible: true } step ? sign * step.Value : double.PositiveInfinity;
        var costs = runs.Select(Cost).Order().ToList();
        return [.. Enumerable.Range(1, 3).Select(quarter => quarter * (costs.Count - 1) / 4.0).Select(place =>
            sign * (double.IsInteger(place) ? costs[(int)place] : double.Lerp(costs[(int)place], costs[(int)place + 1], place % 1)))];
    }

    /// <summary>The counts at which to sample: all of them if they are few, else evenly along the axis.</summary>
    private static List<double> Grid(List<History> runs, Scale x)
    {
        var counts = runs.SelectMany(run => run.Steps).Select(step => step.Evaluations).Distinct().Take(MostSteps + 1).Order().ToList();
        if (counts.Count <= MostSteps)
        {
            return counts;
        }

        var first = runs.Min(run => run.Steps[0].Evaluations);
        var last = runs.Max(run => run.Steps[^1].Evaluations);
        var between = Enumerable.Range(1, MostSteps - 1)
            .Select(index => x.ValueAt(double.Lerp(x.Place(first), x.Place(last), (double)index / MostSteps)));
        return [first, .. between, last];
    }

    /// <summary>The evaluations by which a run has covered four fifths of its way down the chart.</summary>
    private static double MostlyDone(History run, Func<Step, double> height)
    {
        var start = run.Steps.Select(height).FirstOrDefault(double.IsFinite);
        var end = height(run.Steps[^1]);
        return run.Steps.FirstOrDefault(step => Math.Abs(height(step) - end) <= 0.2 * Math.Abs(start - end), run.Steps[^1]).Evaluations;
    }
}
