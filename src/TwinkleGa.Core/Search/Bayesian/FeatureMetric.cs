using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>The distance between points' features. Each group counts by its weight, and a whole range as 1.</summary>
internal sealed class FeatureMetric(FeatureAxis[] axes, Func<int, double> groupWeight)
{
    public FeatureMetric(FeatureAxis[] axes)
        : this(axes, _ => 1)
    {
    }

    public double[] Weights { get; } = Array.ConvertAll(axes, axis => groupWeight(axis.Group) / (axis.Upper - axis.Lower));

    [MethodImpl(Jit.Hot)]
    public double Distance(double[] first, double[] second)
    {
        var weights = Weights;
        var squares = 0.0;
        for (var feature = 0; feature < weights.Length; feature++)
        {
            var difference = weights[feature] * (first[feature] - second[feature]);
            squares += difference * difference;
        }

        return Math.Sqrt(squares);
    }

    /// <summary>The distance to the nearest of the others; infinite if there are none.</summary>
    [MethodImpl(Jit.Hot)]
    public double Clearance(double[] features, List<double[]> others)
    {
        var nearest = double.PositiveInfinity;
        foreach (var other in others)
        {
            nearest = Math.Min(nearest, Distance(features, other));
        }

        return nearest;
    }
}
