using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Tests.Contract;

/// <param name="called">Hears of each call, and returns what the noise of that call is drawn from.</param>
internal sealed class CaseObjective(Case it, Func<Trial, double> called) : Objective
{
    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override IReadOnlyList<string> Constraints { get; } = it.Constraints.ConvertAll(constraint => constraint.Text);

    public override Objective? Preconditions { get; } =
        it.Preconditions.Count == 0 ? null : new NativeObjective(_ => 0, [.. it.Preconditions]);

    public override IFit? Fit { get; } = it.IsFit ? new CaseFit(it) : null;

    public override Scorer CreateScorer(CancellationToken cancellation) => new CaseScorer(it, called);

    /// <summary>A row for each variable, and a last one for the rest of the cost.</summary>
    private sealed class CaseFit(Case it) : IFit
    {
        public FitData Data { get; } = new([], [], "y", [.. Enumerable.Range(0, it.Residuals(it.Witness).Length + 1)]);

        public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
            [.. it.Residuals(point).Append(1).Zip(Data.Response, (residual, response) => residual + response)];
    }

    private sealed class CaseScorer(Case it, Func<Trial, double> called) : Scorer
    {
        public override void Score(Trial trial)
        {
            var key = called(trial);
            var point = trial.Point.ToArray();
            if (it.FailsAt(point))
            {
                trial.Fail("It fails here.");
                return;
            }

            trial.SetValues(it.Signed(it.Costs(point).Select((cost, goal) => cost + it.Noise * (2 * Case.Uniform([key, goal]) - 1))));
            if (trial.Residuals is { } residuals)
            {
                it.Residuals(point).CopyTo(residuals, 0);
                residuals[^1] = Math.Sqrt(trial.Value - it.Costs(point)[0] + 1);
            }

            if (it.HasSteps && !Finishes(trial))
            {
                return;
            }

            foreach (var (index, limit) in it.Constraints.Index())
            {
                trial.Add(new Comparison(index, limit.Left(point), limit.Relation, limit.Right(point)));
            }
        }

        /// <summary>The curve nears the trial's value from an offset that its point decides.</summary>
        private static bool Finishes(Trial trial)
        {
            const int Steps = 6;
            var (value, offset) = (trial.Value, 0.05 * Case.Uniform(trial.Point.ToArray()));
            var recorder = new CurveRecorder(trial);
            while (recorder.Steps < Steps && recorder.Add(value + (offset * (Steps - 1 - recorder.Steps))))
            {
            }

            recorder.Finish();
            return !trial.Failed;
        }
    }
}
