using TwinkleGa.Reports.Drawing;

namespace TwinkleGa.Reports.Charts;

/// <summary>Chooses a logarithmic scale where that shows more.</summary>
/// <param name="optimum">The problem's known optimum, if any.</param>
internal sealed class Scales(double sign, double? optimum)
{
    public static Scales OfHypervolume { get; } = new(-1, null) { Quantity = "hypervolume" };

    public double Sign => sign;

    /// <summary>What runs are compared by.</summary>
    public string Quantity { get; private init; } = "value";

    /// <summary>Values close in on the optimum, so their distance from it comes first; then the values' own logarithm.</summary>
    public Scale ForValues(string title, IEnumerable<double> values)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        if (optimum is { } known and not 0 && DistanceFrom(known, finite) is { } distance)
        {
            return distance;
        }

        return Logarithmic(title, finite, 0, 0) ?? Scale.Around(title, finite);
    }

    /// <param name="busy">A count by which much has already happened.</param>
    public static Scale ForEvaluations(double first, double last, double busy) => busy < last / 10 && last >= 20 * first
        ? Scale.Log("Evaluations", Math.Max(first, 1), last * Math.Pow(last / Math.Max(first, 1), 0.02))
        : Scale.Linear("Evaluations", 0, 1.02 * last, finestStep: 1);

    /// <summary>Logarithmic where most of the values would crowd into the first twentieth.</summary>
    public static Scale ForData(string title, double[] values)
    {
        var isCrowded = values.Order().ElementAt(values.Length / 2) < values.Max() / 20;
        return (isCrowded ? Scale.LogAround(title, values.Min(), values.Max()) : null) ?? Scale.Around(title, values);
    }

    private Scale? DistanceFrom(double known, List<double> values)
    {
        var distances = values.ConvertAll(value => sign * (value - known));
        var size = Math.Abs(known);
        if (Logarithmic("Distance from the known optimum", distances, resolution: 1e-9 * size, overshoot: 1e-4 * size) is not { } scale)
        {
            return null;
        }

        return scale with
        {
            Place = value => scale.Place(sign * (value - known)),
            ValueAt = position => known + (sign * scale.ValueAt(position)),
        };
    }

    /// <param name="resolution">Smaller values are rounding, and lie on the lower edge.</param>
    /// <param name="overshoot">How far below 0 a value may lie, as one does that leans on a constraint's tolerance.</param>
    private static Scale? Logarithmic(string title, List<double> values, double resolution, double overshoot)
    {
        var positive = values.FindAll(value => value > resolution);
        if (positive.Count == 0 || values.Min() < -overshoot)
        {
            return null;
        }

        var floor = resolution > 0 ? resolution : positive.Min() / 10;
        var least = positive.Count == values.Count ? positive.Min() : floor;
        var scale = Scale.LogAround(title, least, positive.Max());
        return scale is null ? null : scale with { Place = value => scale.Place(Math.Max(value, least)) };
    }
}
