namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>One input of a model, which sees the stretch from <paramref name="Lower"/> to <paramref name="Upper"/> as -1 to 1.</summary>
/// <param name="Group">Features of one group, such as the items of a choice, share a length scale. Groups count from 0.</param>
/// <param name="Origin">Lies below the stretch. Where there is one, the model learns a power of the distance from it.</param>
internal readonly record struct FeatureAxis(int Group, double Lower, double Upper, double? Origin = null)
{
    /// <summary>Over a smaller ratio of distances, every power is nearly a straight line.</summary>
    private const double SmallestBendingRatio = 1.1;

    /// <summary>Below this power the logarithm takes its place, to which it tends.</summary>
    private const double LogarithmicPower = 1e-7;

    public bool CanBend { get; } = (Upper - Origin) / (Lower - Origin) > SmallestBendingRatio;

    /// <summary>The Box-Cox transformation, before the ends are moved to -1 and 1.</summary>
    [MethodImpl(Jit.Inlined)]
    public double Bend(double feature, double power)
    {
        if (!CanBend || power == 1)
        {
            return feature;
        }

        var logarithm = Math.Log(Math.Max(feature - Origin!.Value, double.Epsilon) / (Upper - Origin.Value));
        return Math.Abs(power) < LogarithmicPower ? logarithm : Math.Exp(power * logarithm);
    }
}
