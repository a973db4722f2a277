using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>A Gaussian process of one constraint's gap. What only passes or fails is modelled as gaps of -1 and 1.</summary>
internal sealed record ConstraintModel(ConstraintColumn Column, GaussianProcess Process)
{
    /// <summary>An equality is never met by chance, so a point counts as promising within this many warped units of it.</summary>
    private const double EqualityWidth = 0.03;

    /// <summary>A constraint whose noise is below this many warped units counts as exact.</summary>
    private const double ExactNoise = 0.01;

    /// <summary>The warped gap of 0.</summary>
    public double Limit { get; } = Process.Warp.Apply(0);

    public bool IsEquality => Column.Relation == Relation.Equal;

    public bool LooksNoisy => Column.Relation != Relation.Holds && Process.NoiseDeviation > ExactNoise;

    /// <summary>Only then may the model's gap take the place of a measured one.</summary>
    public bool IsProvedNoisy => LooksNoisy && Column.Scatters;

    /// <summary>The log of the probability that the point meets the constraint.</summary>
    public double LogProbability(double[] features)
    {
        var forecast = Process.Predict(features);
        if (!IsEquality)
        {
            return forecast.LogProbabilityBelow(Limit);
        }

        var miss = forecast.Mean - Limit;
        return -miss * miss / (2 * (forecast.Deviation * forecast.Deviation + EqualityWidth * EqualityWidth));
    }

    /// <summary>The predicted violation, in warped units.</summary>
    public double Excess(double[] features)
    {
        var miss = Process.Mean(features) - Limit;
        return Math.Max(IsEquality ? Math.Abs(miss) - EqualityWidth : miss, 0);
    }
}
