namespace TwinkleGa.Benchmarks.EarlyStopping;

/// <summary>Counts one run's steps, whoever asks for them. Every solver's answer is its best finished measurement.</summary>
/// <param name="trials">The budget, as so many whole curves.</param>
internal sealed class CurveRun(CurveProblem problem, int seed, int trials) : Objective
{
    private readonly Random _noise = new(~seed);
    private readonly List<(long Steps, double Measured, double Exact)> _finished = [];
    private long _steps;

    public CurveProblem Problem => problem;

    public int Seed => seed;

    public bool IsOver => _steps >= (long)trials * problem.Steps;

    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override IReadOnlyList<string> Constraints => [];

    public double[] Measure(ReadOnlySpan<double> point) => problem.Measure(CurveProblem.Offsets(point, seed), _noise);

    public void Record(ReadOnlySpan<double> point, double[] curve, int steps)
    {
        _steps += steps;
        if (steps == problem.Steps)
        {
            _finished.Add((_steps, curve[^1], problem.Exact(CurveProblem.Offsets(point, seed), steps)));
        }
    }

    /// <summary>The exact value of the answer after the steps of so many whole curves.</summary>
    public double Regret(int curves) =>
        _finished.Where(trial => trial.Steps <= curves * problem.Steps).MinBy(trial => trial.Measured).Exact;

    public override Scorer CreateScorer(CancellationToken cancellation) => new StepScorer(this);

    private sealed class StepScorer(CurveRun run) : Scorer
    {
        public override void Score(Trial trial)
        {
            var curve = run.Measure(trial.Point);
            var recorder = new CurveRecorder(trial);
            while (recorder.Steps < curve.Length && recorder.Add(curve[recorder.Steps]))
            {
            }

            trial.Value = curve[^1];
            recorder.Finish();
            run.Record(trial.Point, curve, recorder.Steps);
        }
    }
}
