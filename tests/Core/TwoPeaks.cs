using TwinkleGa.Core.Problems;
using static System.Math;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests;

internal sealed class TwoPeaks : Objective, IFit
{
    private const int Rows = 40;

    public static Variable[] Variables =>
        [new("height", 0, 1000, dimension: 2), new("centre", 0, 1500, dimension: 2), new("width", 0, 200, dimension: 2)];

    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override IReadOnlyList<string> Constraints => [];

    public override IFit Fit => this;

    public FitData Data { get; } = new(["x"], [Xs], "y", Array.ConvertAll(Xs, x => Model([90, 70, 105, 150, 24, 19], x)));

    private static double[] Xs => [.. Enumerable.Range(0, Rows).Select(row => 6.0 * row)];

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
        Array.ConvertAll(columns[0], x => Model(point, x));

    private static double Model(ReadOnlySpan<double> b, double x) =>
        b[0] * Exp(-Square((x - b[2]) / b[4])) + b[1] * Exp(-Square((x - b[3]) / b[5]));

    public override Scorer CreateScorer(CancellationToken cancellation) => new PeakScorer();

    private sealed class PeakScorer : Scorer
    {
        public override void Score(Trial trial)
        {
            var residuals = trial.Residuals ?? new double[Rows];
            for (var row = 0; row < Rows; row++)
            {
                residuals[row] = Model(trial.Point, 6 * row) - Model([90, 70, 105, 150, 24, 19], 6 * row);
            }

            trial.Value = residuals.Sum(Square);
        }
    }
}
