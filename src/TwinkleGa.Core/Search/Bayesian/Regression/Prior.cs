namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>
/// A hyperparameter as a function of a standard normal score, cut off at two bounds. With a deviation of 0 it is fixed at the mean.
/// </summary>
internal readonly record struct Prior(double Mean, double Deviation, double Lower, double Upper)
{
    /// <summary>Takes the hyperbolic sine of the score, so that most values lie near the mean and a few far from it.</summary>
    public bool HasHeavyTails { get; init; }

    public static Prior Fixed(double value) => new(value, 0, 0, 0);

    public double ValueAt(double score) => Mean + Deviation * (HasHeavyTails ? Math.Sinh(score) : score);

    public double SlopeAt(double score) => Deviation * (HasHeavyTails ? Math.Cosh(score) : 1);

    public double ScoreOf(double value)
    {
        var deviations = Deviation > 0 ? (value - Mean) / Deviation : 0;
        return HasHeavyTails ? Math.Asinh(deviations) : deviations;
    }
}
