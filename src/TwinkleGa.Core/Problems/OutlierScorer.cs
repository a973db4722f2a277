namespace TwinkleGa.Core.Problems;

/// <summary>Scores a fit that ignores outliers. Its value is still the sum of the squares of its residuals, as the search needs.</summary>
internal sealed class OutlierScorer(FitData data, Scorer leastSquares) : Scorer
{
    private readonly OutlierTrimmer _trimmer = data.CreateTrimmer();
    private readonly double[] _ownResiduals = new double[data.Response.Length];

    [MethodImpl(Jit.Hot)]
    public override void Score(Trial trial)
    {
        var wanted = trial.Residuals;
        var residuals = wanted ?? _ownResiduals;
        trial.Residuals = residuals;
        try
        {
            leastSquares.Score(trial);
        }
        finally
        {
            trial.Residuals = wanted;
        }

        if (!double.IsFinite(trial.Value))
        {
            return;
        }

        var trimming = _trimmer.Trim(residuals);
        var isSetAside = _trimmer.IsSetAside;
        var factor = Math.Sqrt(trimming.Penalty);
        for (var row = 0; row < residuals.Length; row++)
        {
            residuals[row] = isSetAside[row] ? 0 : factor * residuals[row];
        }

        // The value alone does not tell how well the rows that are kept fit.
        var total = data.SquaresAboutMean(isSetAside);
        trial.Value = trimming.Value;
        trial.Measurements =
        [
            new(nameof(data.Rmse), Math.Sqrt(trimming.KeptSquares / (residuals.Length - trimming.Count))),
            new(nameof(data.RSquared), total > 0 ? 1 - trimming.KeptSquares / total : null),
            new(data.Outliers!.CountName, trimming.Count),
        ];
    }

    protected override IDisposable?[] Owned => [leastSquares];
}
