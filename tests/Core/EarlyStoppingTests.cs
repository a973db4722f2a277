using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public sealed class EarlyStoppingTests
{
    private const int Steps = 20;
    private const int Trials = 50;

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(1e-30, 1, 0)]
    [InlineData(1e30, 1, 1)]
    public void AForecastLearnsWhichSettingsStartSlowly(double unit, double first, double others)
    {
        var random = new Random(1);
        TrialCurve Draw()
        {
            double[] genes = [.. Enumerable.Range(0, 4).Select(_ => random.NextDouble())];
            return new(genes, Curve(unit * Bowl(genes), unit * (1 + (first * genes[0]) + (others * (genes[1] - genes[2] + genes[3])))));
        }

        var regression = new Forecaster(1, [.. Enumerable.Range(0, 12).Select(_ => Draw())]).After(1)!;
        Assert.All(Enumerable.Range(0, 20).Select(_ => Draw()), trial =>
            Assert.Equal(trial.Values[^1] / unit, regression.Predict(trial).Value / unit, 0.05));
    }

    [Fact]
    public void EqualCurvesStopNothing()
    {
        var forecaster = new Forecaster(1, [.. Enumerable.Range(0, 6).Select(gene => new TrialCurve([gene], Curve(1, 1)))]);
        Assert.All(Enumerable.Range(1, Steps), step => Assert.Null(new Pruner(forecaster, 1, 0, [9]).Judge(Curve(1, 1)[..step])));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheBestPointRunsToItsEndThoughSmallGainsAreStopped(bool isAtACorner)
    {
        for (var seed = 1; seed <= 3; seed++)
        {
            var training = new Training(point => isAtACorner ? point.Sum() : Bowl(point));
            Assert.InRange(Solve(training, new("x", 0, 1, dimension: 3), seed).Value, 0, 1e-6);
            Assert.InRange(training.Results.Sum(result => result.Steps), 0, Trials * Steps / 2);
        }
    }

    [Fact]
    public void NoGainIsStoppedWhereAConstraintMayBeBroken()
    {
        var training = new Training(Bowl, "a limit");
        var best = Solve(training, new("x", 0, 1, dimension: 3), seed: 1);
        Assert.Contains(training.Results, result => result.Steps < Steps);
        var finished = double.PositiveInfinity;
        foreach (var (value, steps) in training.Results)
        {
            Assert.True(steps == Steps || value > finished - 1e-9);
            finished = Math.Min(finished, value);
        }

        Assert.Equal(finished, best.Value, 1e-9);
    }

    private static double Bowl(double[] point) => point.Select((share, axis) => (1 + axis) * (share - 0.3) * (share - 0.3)).Sum();

    private static double[] Curve(double last, double excess) =>
        [.. Enumerable.Range(1, Steps).Select(step => last + (excess * (Steps - step) / Steps / step))];

    private static ScoredPoint Solve(Training training, Variable variable, int seed) => Runner.Last(new RunRequest(
        new("Training", new SearchSpace([variable]), training) { EarlyStopping = true },
        Variant.Auto, seed, new StopRules { MaxEvaluations = Trials })).Best!;

    private sealed class Training(Func<double[], double> last, params string[] constraints) : Objective
    {
        public List<(double Value, int Steps)> Results { get; } = [];

        public override EvaluatorKind Kind => EvaluatorKind.Native;

        public override IReadOnlyList<string> Constraints => constraints;

        public override Scorer CreateScorer(CancellationToken cancellation) => new StepScorer(last, Results);

        private sealed class StepScorer(Func<double[], double> last, List<(double, int)> results) : Scorer
        {
            public override void Score(Trial trial)
            {
                var (curve, recorder) = (Curve(last([.. trial.Point]), 1), new CurveRecorder(trial));
                while (recorder.Steps < Steps && recorder.Add(curve[recorder.Steps]))
                {
                }

                trial.Value = curve[^1];
                recorder.Finish();
                results.Add((curve[^1], recorder.Steps));
            }
        }
    }
}
