using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Bayesian;

/// <summary>Each evaluation's time is given, so no test here depends on the machine.</summary>
public class ModelBudgetTests
{
    private const double Slow = 0.5;
    private const double Quick = 1e-5;

    private static readonly StopRules Small = new() { MaxEvaluations = 300 };
    private static readonly StopRules Timed = new() { MaxSeconds = 1e6 };

    public static TheoryData<int, bool> GoalsAndDrivers => new() { { 1, false }, { 2, false }, { 1, true }, { 2, true } };

    [Theory]
    [MemberData(nameof(GoalsAndDrivers))]
    public void ASlowObjectiveGetsThePointsOfASmallBudget(int goals, bool isAsynchronous) =>
        Assert.Equal(Points(goals, isAsynchronous, Small, _ => Slow), Points(goals, isAsynchronous, Timed, _ => Slow));

    [Theory]
    [MemberData(nameof(GoalsAndDrivers))]
    public void AQuickObjectiveGetsNoModelsThoughItsFirstCallIsSlow(int goals, bool isAsynchronous)
    {
        var modelled = Points(goals, isAsynchronous, Small, _ => Slow);
        var timed = Points(goals, isAsynchronous, Timed, call => call == 0 ? 5 : Quick);

        Assert.InRange(timed.Intersect(modelled).Count(), 4, 8);
    }

    [Fact]
    public void ASmallBudgetKeepsItsModelsHoweverQuickTheObjectiveIs() =>
        Assert.Equal(Points(1, false, Small, _ => Slow), Points(1, false, Small with { MaxSeconds = 1e6 }, _ => Quick));

    [Fact]
    public void QuickFailuresDoNotHideASlowObjective()
    {
        var problem = Box(2, 5, x => x[0] > 1 ? Bowl(x) : double.NaN);
        List<double> Of(StopRules rules) => Run(problem, rules, false, (_, trial) => trial.Failed ? Quick : Slow, 24);

        Assert.Equal(Of(Small), Of(Timed));
    }

    [Fact]
    public void TheSuccessorGoesOnFromWhatTheModelsFound()
    {
        var problem = Box(8, 5, x => Sum(x, (value, index) => (1 + index) * Math.Abs(value - 1)));
        List<double> values = [];

        // The median is quick from the 61st call on.
        Run(problem, Timed, false, (call, trial) =>
        {
            values.Add(trial.Value);
            return call < 30 ? Slow : Quick;
        }, 100);

        Assert.InRange(values[64..100].Min(), 0, 1.01 * values[..60].Min());
        Assert.True(Last(problem, 1, 36).Best!.Value > 2 * values[..60].Min(), "The successor would not get so far alone.");
    }

    private static List<double> Points(int goals, bool isAsynchronous, StopRules rules, Func<int, double> seconds)
    {
        var problem = Box(3, 5, Ripples);
        problem = goals == 1
            ? problem
            : problem with { Objective = new NativeObjective([Ripples, x => x[0]]), Goals = TradeoffProblems.Minimized("F1", "F2") };
        return Run(problem, rules, isAsynchronous, (call, _) => seconds(call), 24);
    }

    private static List<double> Run(
        ProblemDefinition problem, StopRules rules, bool isAsynchronous, Func<int, Trial, double> seconds, int count)
    {
        using var workers = new Workers(problem, seconds);
        var request = new RunRequest(problem, Variant.Auto, 1, rules);
        using Driver driver = isAsynchronous
            ? new AsynchronousDriver(request, workers, CancellationToken.None)
            : new BatchDriver(request, workers, CancellationToken.None);
        while (workers.Points.Count < count)
        {
            driver.Advance();
        }

        return workers.Points[..count];
    }

    /// <summary>Three workers that finish in the order in which they started.</summary>
    private sealed class Workers(ProblemDefinition problem, Func<int, Trial, double> seconds) : IAsynchronousEvaluator
    {
        private readonly SerialEvaluator _evaluator = new(problem, CancellationToken.None);
        private readonly Queue<Trial> _underWay = [];

        /// <summary>A number that stands for each point.</summary>
        public List<double> Points { get; } = [];

        public int Capacity => 3;

        public double IdleShare => 0;

        public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
        {
            foreach (var trial in trials)
            {
                Start(trial);
                Collect();
                completed?.Invoke(trial);
            }
        }

        public void Start(Trial trial) => _underWay.Enqueue(trial);

        public Trial? Collect()
        {
            var trial = _underWay.Dequeue();
            _evaluator.Score(trial);
            trial.Seconds = seconds(Points.Count, trial);
            Points.Add(Sum(trial.Point, (value, index) => Math.Sqrt(index + 2) * value));
            return trial;
        }

        public void Stop() => _underWay.Clear();

        public void Dispose() => _evaluator.Dispose();
    }
}
