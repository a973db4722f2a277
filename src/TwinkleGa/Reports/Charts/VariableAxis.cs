using TwinkleGa.Reports.Drawing;

namespace TwinkleGa.Reports.Charts;

/// <summary>The axis along which a number or a choice lies.</summary>
internal static class VariableAxis
{
    /// <summary>A search tries values of any size where there is no range, so the axis leaves out the furthest of them.</summary>
    private const double FarShare = 0.1;

    /// <param name="best">The point that the axis must hold.</param>
    /// <param name="others">They give an axis to a variable without a range.</param>
    public static Scale Across(this VariableElement element, double[] best, IEnumerable<double[]> others) =>
        ToScale(element, best, others, mostLabels: 4, longestLabel: 8);

    /// <inheritdoc cref="Across"/>
    public static Scale Up(this VariableElement element, double[] best, IEnumerable<double[]> others) =>
        ToScale(element, best, others, mostLabels: 12, longestLabel: 16);

    private static Scale ToScale(VariableElement element, double[] best, IEnumerable<double[]> others, int mostLabels, int longestLabel)
    {
        if (element.Range is not var (_, lower, upper, scale))
        {
            var labels = element.Variable.Domain.Items!.Labels;
            return Scale.Names(element.Name, [.. labels.Select(label => Wording.Elide(label, longestLabel))], mostLabels);
        }

        if (scale.Unbounded)
        {
            var centre = double.IsNaN(best[element.Coordinate]) ? 0 : best[element.Coordinate];
            var distances = others.Select(point => Math.Abs(point[element.Coordinate] - centre)).Where(double.IsFinite)
                .Order().DefaultIfEmpty().ToList();
            var size = Math.Max(Math.Abs(centre), 1);
            var reach = Math.Clamp(distances[(int)((1 - FarShare) * (distances.Count - 1))], Math.Abs(centre) / 2, 2 * size);
            return Scale.Linear(element.Name, centre - reach, centre + reach);
        }

        // A discrete value is a cell, so the outer ones need their other halves.
        var half = (scale.Step ?? (scale.Integer ? 1 : 0)) / 2;
        return scale.LogScale
            ? Scale.Log(element.Name, lower, upper)
            : Scale.Linear(element.Name, lower - half, upper + half, finestStep: scale.Integer ? 1 : 0);
    }
}
