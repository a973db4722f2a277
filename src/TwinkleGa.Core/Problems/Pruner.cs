using MathNet.Numerics.Distributions;

namespace TwinkleGa.Core.Problems;

/// <summary>A trial that ran to its end, with finite values.</summary>
internal sealed record FinishedTrial(double[] Genes, double[] Curve);

/// <summary>
/// Decides whether a trial is hopeless, from what was known when it was handed out. It regresses the last values of finished
/// trials on their level at the same step, which serves falling losses and growing totals alike. Where curves cross, their trend
/// or a setting such as a learning rate explains it, and joins the regression.
/// </summary>
/// <param name="Best">The value to beat.</param>
/// <param name="Genes">Those of the trial that it judges.</param>
internal sealed record Pruner(double Sign, double Best, FinishedTrial[] Finished, double[] Genes)
{
    public const int FewestFinished = 4;

    // Tuned on the EarlyStopping suite. The first is Fisher's ratio, which a further feature has to exceed.
    private const double RatioToEnter = 6;
    private const double RiskFactor = 2;

    /// <summary>A long curve is judged at intervals of this share of its steps so far, which bounds the time that it takes.</summary>
    private const int StepsForEachCheck = 16;

    /// <summary>A feature that keeps less than this share of its squares beside the others holds only rounding errors.</summary>
    private const double LeastShare = 1e-12;

    /// <summary>The forecast of the last value, if that is likely worse than the best. Null lets the trial go on.</summary>
    public double? Judge(IReadOnlyList<double> curve)
    {
        var step = curve.Count;
        var known = Array.FindAll(Finished, other => other.Curve.Length > step);
        if (known.Length < FewestFinished || step % (1 + (step / StepsForEachCheck)) != 0)
        {
            return null;
        }

        // Poor trials scatter more than good ones: a residual's variance is taken to grow with the square of the gap.
        var gaps = Array.ConvertAll(known, other => Sign * (other.Curve[^1] - Best));
        var near = gaps.Select(Math.Abs).Where(gap => gap > 0).Order().Take(FewestFinished - 1).LastOrDefault();
        double Variance(double gap) => 1 + (gap / near * (gap / near));

        // Weighted least squares by Gram-Schmidt, with forward selection. Each column ends with this trial's entry, of no weight.
        double[] weights = [.. gaps.Select(gap => 1 / Variance(gap)), 0];
        double[] residuals = [.. gaps, 0];
        var features = Features([.. known, new(Genes, [.. curve])], step);
        var columns = features.Select(column => (Values: column, Size: Dot(column, column))).ToList();
        var (freedom, leverage) = (known.Length, 0.0);
        while (columns.Count > 0)
        {
            var isRequired = known.Length - freedom < 2;
            var column = (isRequired ? columns[0] : columns.MaxBy(candidate => Gain(candidate.Values))).Values;
            if (!isRequired && !(freedom > 3 && Gain(column) * (freedom - 1) > RatioToEnter * (Dot(residuals, residuals) - Gain(column))))
            {
                break;
            }

            (freedom, leverage) = (freedom - 1, leverage + (column[^1] * column[^1] / Dot(column, column)));
            columns.RemoveAll(other => other.Values == column);
            columns.Select(other => other.Values).Append(residuals).ToList().ForEach(other => Remove(other, column));
            columns.RemoveAll(other => Dot(other.Values, other.Values) <= LeastShare * other.Size);
        }

        // One more step costs little at first, so the risk of stopping a winner has to be smaller there.
        var risk = Math.Min(0.5, RiskFactor * Math.Pow(step / known.Average(other => other.Curve.Length), 2));
        var expected = -residuals[^1];
        var deviation = Math.Sqrt(Dot(residuals, residuals) / freedom * (Variance(expected) + leverage));
        var forecast = Best + (Sign * expected);
        var isHopeless = expected > StudentT.InvCDF(0, 1, freedom, 1 - risk) * deviation && Sign * forecast > Sign * Best;
        return isHopeless && double.IsFinite(forecast) ? forecast : null;

        double Dot(double[] first, double[] second) => weights.Select((weight, row) => weight * first[row] * second[row]).Sum();

        double Gain(double[] column) => Math.Pow(Dot(residuals, column), 2) / Dot(column, column);

        void Remove(double[] from, double[] column)
        {
            var share = Dot(from, column) / Dot(column, column);
            for (var row = 0; row < from.Length; row++)
            {
                from[row] -= share * column[row];
            }
        }
    }

    /// <summary>A constant, the means of the later and the earlier half of the steps, which smooth their noise, and the genes.</summary>
    private IEnumerable<double[]> Features(FinishedTrial[] trials, int step) => new Func<FinishedTrial, double>[]
        {
            _ => 1,
            trial => trial.Curve[(step / 2)..step].Average() - Best,
            trial => trial.Curve[..((step + 1) / 2)].Average() - Best,
        }
        .Select(feature => trials.Select(feature).ToArray())
        .Concat(Genes.Select((_, gene) => Array.ConvertAll(trials, trial => trial.Genes[gene])));
}
