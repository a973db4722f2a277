namespace TwinkleGa.Core.Fitting;

/// <summary>A fit's model on other data, without the problem's constraints.</summary>
internal sealed class FitObjective(IFit model, FitData data) : Objective, IFit
{
    public override EvaluatorKind Kind => EvaluatorKind.Compiled;

    public override IReadOnlyList<string> Constraints => [];

    public override IFit Fit => this;

    public FitData Data => data;

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
        model.Predict(point, columns, rows, cancellation);

    public override Scorer CreateScorer(CancellationToken cancellation) => data.ApplyOutlierRule(new PredictingScorer(this, cancellation));

    private sealed class PredictingScorer(IFit fit, CancellationToken cancellation) : Scorer
    {
        [MethodImpl(Jit.Hot)]
        public override void Score(Trial trial)
        {
            var predictions = fit.Predict(trial.Point.ToArray(), fit.Data.Columns, fit.Data.Response.Length, cancellation);
            trial.Value = fit.Data.SumSquaredResiduals(predictions, trial.Residuals);
        }
    }
}
