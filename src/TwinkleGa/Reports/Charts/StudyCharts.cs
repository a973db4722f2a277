using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Studies;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>How the runs of several variants ended.</summary>
internal static class StudyCharts
{
    private const int MostDots = 100;
    private const int MostSteps = 200;
    private const double GoldenRatio = 0.6180339887;

    public static Chart Solved(IReadOnlyList<(string Name, List<RunOutcome> Runs)> variants)
    {
        var solved = variants
            .Select(variant => variant.Runs.Where(run => run.Succeeded).Select(run => (double)run.Evaluations).Order().ToList())
            .ToList();
        var some = solved.FindAll(counts => counts.Count > 0);
        var last = variants.SelectMany(variant => variant.Runs).Max(run => run.Evaluations);
        var x = Scales.ForEvaluations(0.7 * some.Min(counts => counts[0]), last, some.Min(counts => counts[counts.Count / 2]));
        const string Note = "The share of runs that had reached the target. Higher and further left is better.";
        var chart = new Chart("Runs solved", Note, x, Scale.Percent("Share of runs"));
        for (var index = 0; index < variants.Count; index++)
        {
            double runs = variants[index].Runs.Count;
            var rises = solved[index].Select((count, before) => (count, (before + 1) / runs)).ToList().Thin(MostSteps);
            var curve = Chart.Stairs([(x.ValueAt(0), 0), .. rises, (last, solved[index].Count / runs)]);
            chart.Line(curve, Pen.Of(index), variants[index].Name);
        }

        return chart;
    }

    public static Chart Spread(IReadOnlyList<(string Name, List<RunOutcome> Runs)> variants, Scales scales)
    {
        var values = variants
            .Select(variant => variant.Runs.Where(run => run.Feasible).Select(run => run.BestValue).Order().ToArray())
            .ToList();
        var dot = values.Exists(finals => finals.Length > MostDots) ? "Dots sample the feasible runs" : "A dot for each feasible run";
        var note = $"{dot}; the box holds the middle half, and the bar is the median.";
        var chart = ByVariant(note, [.. variants.Select(variant => variant.Name)], values, scales);
        foreach (var (index, finals) in values.Select((finals, index) => (index, finals)).Where(variant => variant.finals.Length > 0))
        {
            var row = values.Count - 1 - index;
            var pen = Pen.Of(index);
            var lower = SortedArrayStatistics.LowerQuartile(finals);
            var upper = SortedArrayStatistics.UpperQuartile(finals);
            chart.Area([(lower, row - 0.36), (upper, row - 0.36), (upper, row + 0.36), (lower, row + 0.36)], pen.Faint(0.2))
                .Dots(finals.Thin(MostDots).Select((value, place) => (value, row + Jitter(place))), pen.Faint(0.7), 2.2);
            MarkMedian(chart, SortedArrayStatistics.Median(finals), row);
        }

        return chart;
    }

    /// <summary>What is left of the spread when only summaries came.</summary>
    public static Chart Ranges(IReadOnlyList<SummaryRow> summaries, Scales scales)
    {
        string[] marks = [nameof(VariantSummary.Best), nameof(VariantSummary.Median), nameof(VariantSummary.Worst)];
        var values = summaries.Select(summary => Array.ConvertAll(marks, mark => summary.Figures[mark] ?? double.NaN)).ToList();
        var labels = Wording.Labels(summaries.Select(summary => summary.Variant));
        var names = summaries.Select(summary => labels[summary.Variant]).ToList();
        var chart = ByVariant("From the best to the worst feasible run; the bar is the median.", names, values, scales);
        for (var index = 0; index < values.Count; index++)
        {
            double row = values.Count - 1 - index;
            (double, double)[] ends = [(values[index][0], row), (values[index][2], row)];
            var color = Pen.Of(index).Color;
            chart.Line(ends, new Pen(color, Width: 3)).Dots(ends, color, 4);
            MarkMedian(chart, values[index][1], row);
        }

        return chart;
    }

    private static Chart ByVariant(string note, List<string> names, List<double[]> values, Scales scales)
    {
        var x = scales.ForValues($"Final {scales.Quantity}", values.SelectMany(finals => finals));
        var y = Scale.Names("", [.. Enumerable.Reverse(names)], Pen.Count);
        return new($"Final {scales.Quantity}s", note, x, y) { Height = Math.Clamp(100 + (60 * names.Count), 160, 330) };
    }

    /// <summary>Spreads dots evenly over half a row, the same way every time.</summary>
    private static double Jitter(int place) => 0.5 * ((((place * GoldenRatio) + 0.5) % 1) - 0.5);

    private static void MarkMedian(Chart chart, double median, double row) =>
        chart.Line([(median, row - 0.36), (median, row + 0.36)], new Pen(Pen.Ink));
}
