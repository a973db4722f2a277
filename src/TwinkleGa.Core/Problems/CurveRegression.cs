using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// Regresses the last values of trials on their level at one step, which serves falling losses and growing totals alike. Where curves
/// cross, their trend explains it, or one setting such as a learning rate, or all settings together. Few trials cannot tell which, so
/// it averages ridge regressions of each kind by their evidence (Raftery and others 1997). All is measured from the best trial.
/// </summary>
internal sealed class CurveRegression
{
    // A row holds a constant, the level, two trends, the genes, and then the gap: its last value less the best trial's.
    private const int FirstTrend = 2;
    private const int FirstGene = 4;

    /// <summary>Poor trials may scatter more than good ones. It tries so many gaps at which the scatter begins to grow.</summary>
    private const int Knees = 4;

    /// <summary>A column that keeps less than this share of its squares beside the others holds only rounding errors.</summary>
    private const double LeastShare = 1e-12;

    /// <summary>A fit whose log evidence lies so far below the best one's is left out.</summary>
    private const double Negligible = 7;

    /// <summary>How many times the variance of one residual a feature is expected to explain. Tuned on the EarlyStopping suite.</summary>
    private static readonly double[] Strengths = [10, 1000];

    private readonly TrialCurve _best;
    private readonly int _step;
    private readonly double[] _coefficients;
    private readonly double[][] _covariances;
    private readonly (double Variance, double Knee)[] _residuals;

    public CurveRegression(TrialCurve[] trials, TrialCurve best, int step)
    {
        (_best, _step) = (best, step);
        MeanSteps = trials.Average(trial => trial.Values.Length);
        Freedom = trials.Length - FirstTrend;
        double[][] rows = [.. trials.Select(trial => (double[])[.. Features(trial), trial.Values[^1] - best.Values[^1]])];
        var gaps = rows.Select(row => Math.Abs(row[^1])).Where(gap => gap > 0).Order().DefaultIfEmpty(1).ToList();
        var near = gaps.Take(Forecaster.FewestFinished - 1).Last();
        var knees = Enumerable.Range(0, Knees).Select(index => near * Math.Pow(2 * gaps[^1] / near, index / (Knees - 1.0)));
        var fits = knees.SelectMany(knee => FitAll(rows, knee)).ToList();
        var most = fits.Max(fit => fit.LogEvidence);
        fits = fits.FindAll(fit => fit.LogEvidence > most - Negligible);
        var total = fits.Sum(fit => Math.Exp(fit.LogEvidence - most));
        double Share(Fit fit) => Math.Exp(fit.LogEvidence - most) / total;
        _residuals = [.. fits.Select(fit => (Share(fit) * fit.Squares / Freedom, fit.Knee))];
        _coefficients = new double[rows[0].Length - 1];
        _covariances = Array.ConvertAll(_coefficients, _ => new double[_coefficients.Length]);
        fits.ForEach(fit => Array.ForEach(fit.Columns, row => _coefficients[row] += Share(fit) * fit.Matrix[row][^1]));
        foreach (var fit in fits)
        {
            // To a fit's own doubt adds its distance from the average.
            var share = Share(fit);
            double[] offsets = [.. _coefficients.Select((mean, row) => (fit.Columns.Contains(row) ? fit.Matrix[row][^1] : 0) - mean)];
            for (var row = 0; row < offsets.Length; row++)
            {
                Algebra.AddScaled(_covariances[row], share * offsets[row], offsets);
                foreach (var column in fit.Columns.Contains(row) ? fit.Columns : [])
                {
                    _covariances[row][column] -= share * fit.Squares / Freedom * fit.Matrix[row][column];
                }
            }
        }
    }

    public double MeanSteps { get; }

    public int Freedom { get; }

    public (double Value, double Deviation) Predict(TrialCurve trial)
    {
        var features = Features(trial);
        var gap = Algebra.Dot(_coefficients, features);
        var variance = _residuals.Sum(residual => residual.Variance * Scatter(gap, residual.Knee))
            + Algebra.Dot(features, Array.ConvertAll(_covariances, row => Algebra.Dot(row, features)));
        return (_best.Values[^1] + gap, Math.Sqrt(variance));
    }

    private static double Scatter(double gap, double knee) => 1 + (gap / knee * (gap / knee));

    private IEnumerable<Fit> FitAll(double[][] rows, double knee)
    {
        var gram = Array.ConvertAll(rows[0], _ => new double[rows[0].Length]);
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                Algebra.AddScaled(gram[column], row[column] / Scatter(row[^1], knee), row);
            }
        }

        var empty = new Fit(gram, [], knee, -rows.Sum(row => Math.Log(Scatter(row[^1], knee))) / 2, LeastShare * gram[^1][^1]);
        int[] Usable(Fit fit, int from, int to) =>
            [.. Enumerable.Range(from, to - from).Where(column => fit.Matrix[column][column] > LeastShare * gram[column][column])];
        var constant = empty.With([0], ridge: 0);
        var level = constant.With(Usable(constant, 1, FirstTrend), ridge: 0);
        var genes = Usable(level, FirstGene, gram.Length - 1);

        // Beforehand, each kind is as likely as none.
        IEnumerable<Fit> Widen(Fit fit, int[] columns, int kin = 1) => columns.Length == 0 ? [] : Strengths.Select(strength =>
            (fit with { LogEvidence = fit.LogEvidence - Math.Log(kin * Strengths.Length) })
            .With(columns, columns.Average(column => level.Matrix[column][column]) / strength));
        return Widen(level, Usable(level, FirstTrend, FirstGene)).Append(level)
            .SelectMany(fit => genes.SelectMany(gene => Widen(fit, [gene], genes.Length)).Concat(Widen(fit, genes)).Append(fit))
            .Select(fit => fit with { LogEvidence = fit.LogEvidence - (Freedom * Math.Log(fit.Squares) / 2) });
    }

    private double[] Features(TrialCurve trial) => [1, .. Describe(trial).Zip(Describe(_best), (own, best) => own - best)];

    /// <summary>The level is the mean of the later half of the steps, which smooths their noise.</summary>
    private double[] Describe(TrialCurve trial)
    {
        var level = trial.Values[(_step / 2).._step].Average();
        return [level, trial.Values[..((_step + 1) / 2)].Average() - level, trial.Values[_step - 1] - level, .. trial.Genes];
    }

    /// <summary>
    /// A regression on some columns, as the weighted Gram matrix with these swept (Goodnight 1979). Their rows then hold minus the
    /// inverse, and end in the coefficients.
    /// </summary>
    private sealed record Fit(double[][] Matrix, int[] Columns, double Knee, double LogEvidence, double LeastSquares)
    {
        public double Squares => Math.Max(Matrix[^1][^1], LeastSquares + double.Epsilon);

        public Fit With(int[] columns, double ridge)
        {
            var (matrix, evidence) = (Array.ConvertAll(Matrix, row => row[..]), LogEvidence);
            foreach (var column in columns)
            {
                var swept = matrix[column];
                var pivot = swept[column] + ridge;
                evidence -= Math.Log(ridge > 0 ? pivot / ridge : pivot) / 2;
                swept[column] = -1;
                foreach (var row in matrix.Where(row => row != swept))
                {
                    (var factor, row[column]) = (row[column] / pivot, 0);
                    Algebra.AddScaled(row, -factor, swept);
                }

                Algebra.Scale(swept, 1 / pivot);
            }

            return this with { Matrix = matrix, Columns = [.. Columns, .. columns], LogEvidence = evidence };
        }
    }
}
