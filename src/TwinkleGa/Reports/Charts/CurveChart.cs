using TwinkleGa.Reports.Drawing;

namespace TwinkleGa.Reports.Charts;

/// <summary>The value after each step of the trials of a problem with -EarlyStopping.</summary>
internal static class CurveChart
{
    private const int MostSteps = 60;

    /// <param name="best">That of the answer; null where it has none.</param>
    public static Chart Draw(List<LearningCurve> curves, LearningCurve? best, Scales scales)
    {
        var x = Scale.Linear("Step", 1, Math.Max(2, curves.Max(curve => curve.Values.Length)), finestStep: 1).WithMargin();
        var y = scales.ForValues("Value so far", curves.SelectMany(curve => curve.Values).Concat(best?.Values ?? [])).WithMargin();
        var isStopped = curves.ToLookup(curve => curve.Forecast is not null);
        return new Chart("Trials step by step", $"A line for each of {curves.Count} trials. A dot marks where one was stopped.", x, y)
            .Line(isStopped[true].SelectMany(Points), new Pen(new Pen(Pen.Grey).Faint(0.4), Width: 1))
            .Line(isStopped[false].SelectMany(Points), new Pen(Pen.Of(0).Faint(0.5), Width: 1), "Finished")
            .Dots(isStopped[true].Select(curve => ((double)curve.Values.Length, curve.Values[^1])), Pen.Grey, 2.5, "Stopped early")
            .Line(best is null ? [] : Points(best), new Pen(Pen.Vermilion), best is null ? null : "Best");
    }

    /// <summary>They end with a gap, so that one series can hold many curves.</summary>
    private static IEnumerable<(double X, double Y)> Points(LearningCurve curve) => curve.Values
        .Select((value, index) => (X: index + 1.0, Y: value))
        .Where((point, index) => index % (1 + (curve.Values.Length / MostSteps)) == 0 || point.X == curve.Values.Length)
        .Append((double.NaN, double.NaN));
}
