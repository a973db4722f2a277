using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>Logarithms of a forecast's lower tail. They still rank points where the quantities themselves round to 0.</summary>
internal static class NormalTail
{
    /// <summary>So many deviations out, the asymptotic series take over.</summary>
    private const double FarTail = -20;

    public static double LogProbabilityBelow(this Forecast forecast, double limit)
    {
        var z = (limit - forecast.Mean) / forecast.Deviation;
        return z > FarTail ? Math.Log(Normal.CDF(0, 1, z)) : LogDensity(z) - Math.Log(-z - 1 / z);
    }

    /// <summary>The log of the mean amount by which the value falls below the best one (Ament and others, 2023).</summary>
    public static double LogExpectedImprovement(this Forecast forecast, double best)
    {
        var z = (best - forecast.Mean) / forecast.Deviation;
        var standard = z > FarTail ? Math.Log(Math.Exp(LogDensity(z)) + z * Normal.CDF(0, 1, z)) : LogDensity(z) - Math.Log(z * z + 3);
        return standard + Math.Log(forecast.Deviation);
    }

    private static double LogDensity(double z) => -z * z / 2 - Constants.LogSqrt2Pi;
}
