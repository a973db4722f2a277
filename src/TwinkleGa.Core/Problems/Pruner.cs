using MathNet.Numerics.Distributions;

namespace TwinkleGa.Core.Problems;

/// <summary>Decides whether a trial is worth its further steps, from what was known when it was handed out.</summary>
/// <param name="Best">The value to beat.</param>
/// <param name="NotableGain">By how much it has to be beaten, where the forecast is exact enough to stand in for a result.</param>
/// <param name="Genes">Those of the trial that it judges.</param>
internal sealed record Pruner(Forecaster Forecaster, double Best, double NotableGain, double[] Genes)
{
    /// <summary>So many of a forecast's deviations are taken off the notable gain. Tuned on the EarlyStopping suite.</summary>
    private const double Caution = 5;

    /// <summary>A long curve is judged at intervals of this share of its steps so far, which bounds the time that it takes.</summary>
    private const int StepsForEachCheck = 16;

    /// <summary>The forecast of the last value, if that is likely worse than the best. Null lets the trial go on.</summary>
    public double? Judge(IReadOnlyList<double> curve)
    {
        var step = curve.Count;
        if (step % (1 + (step / StepsForEachCheck)) != 0 || Forecaster.After(step) is not { } regression)
        {
            return null;
        }

        // One more step costs little at first, so the risk of stopping a winner has to be smaller there.
        var risk = Math.Min(0.5, Math.Pow(step / regression.MeanSteps, 2));
        var (forecast, deviation) = regression.Predict(new(Genes, [.. curve]));
        var margin = StudentT.InvCDF(0, 1, regression.Freedom, 1 - risk) * deviation;
        var allowance = Math.Max(0, NotableGain - (Caution * deviation));
        return (Forecaster.Sign * (forecast - Best)) + allowance > margin && double.IsFinite(forecast) ? forecast : null;
    }
}
