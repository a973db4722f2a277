namespace TwinkleGa.Benchmarks.Problems;

internal delegate double Curve(ReadOnlySpan<double> parameters, double x);

/// <summary>The fit of a curve that is written in C# to a table with one column.</summary>
internal sealed class CurveFit(Curve curve, double[] xs, double[] ys) : Objective, IFit
{
    public FitData Data { get; } = new(["x"], [xs], "y", ys);

    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override IReadOnlyList<string> Constraints => [];

    public override IFit Fit => this;

    public override Scorer CreateScorer(CancellationToken cancellation) => new CurveScorer(curve, Data);

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
        Array.ConvertAll(columns[0][..rows], x => curve(point, x));

    private sealed class CurveScorer(Curve curve, FitData data) : Scorer
    {
        public override void Score(Trial trial)
        {
            var xs = data.Columns[0];
            var squares = 0.0;
            for (var row = 0; row < xs.Length; row++)
            {
                squares = data.AddSquaredResidual(squares, row, curve(trial.Point, xs[row]), trial.Residuals);
            }

            trial.Value = squares;
        }
    }
}
