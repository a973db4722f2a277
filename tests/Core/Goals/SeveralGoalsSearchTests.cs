using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search.Genetic;

namespace TwinkleGa.Core.Tests.Goals;

public sealed class SeveralGoalsSearchTests
{
    // The front of TwoBowls is sqrt(F1) + sqrt(F2) = 1, which leaves 5/6 of the unit square.
    private const double BowlsVolume = 5.0 / 6;

    private static ProblemDefinition TwoBowls => Problem(
        [x => Square(x[0]) + Square(x[1] - 0.3), x => Square(x[0] - 1) + Square(x[1] - 0.3)], new Variable("x", -2, 2, dimension: 2)) with
    {
        HypervolumeReference = [1, 1],
    };

    [Theory]
    [InlineData("Auto", 40, 0.9)]
    [InlineData("Auto", 3000, 0.997)]
    [InlineData("TGA", 3000, 0.98)]
    [InlineData("SGAU", 3000, 0.9)]
    public void EachSearchNearsTheTrueFront(string variant, int budget, double share)
    {
        var last = Runner.Last(Request(TwoBowls, budget) with { Variant = Variant.Named(variant) });
        Assert.InRange(last.Front!.Hypervolume, share * BowlsVolume, BowlsVolume);
    }

    [Fact]
    public void ARunStopsByItselfAndItsRowsChangeNothing()
    {
        var rows = Runner.Rows(Request(TwoBowls, budget: null));
        Assert.Equal(StopReason.Converged, rows[^1].StopReason);
        Assert.InRange(rows[^1].Evaluations, 1000, 40_000);
        Assert.Equal(rows.Select(row => row.Front!.Hypervolume).Order(), rows.Select(row => row.Front!.Hypervolume));
        Assert.Equal(rows[^1].Best!.Point, Runner.Last(Request(TwoBowls, budget: null)).Best!.Point);
        Assert.Equal(0.5, rows[^1].Best!.Point[0], tolerance: 0.02);
    }

    [Fact]
    public void UnitsAndDirectionsDoNotChangeTheSearch()
    {
        var other = Problem(
            [x => Math.ScaleB(Square(x[0]) + Square(x[1] - 0.3), -40), x => -Math.ScaleB(Square(x[0] - 1) + Square(x[1] - 0.3), 50)],
            new Variable("x", -2, 2, dimension: 2)) with
        {
            Goals = [new("Tiny", Maximize: false), new("Huge", Maximize: true)],
        };
        Assert.Equal(Runner.Last(Request(TwoBowls, 2500)).Best!.Point, Runner.Last(Request(other, 2500)).Best!.Point);
    }

    [Fact]
    public void TheWeldedBeamsFrontIsFeasibleAndReachesBothEnds()
    {
        var front = Runner.Last(Request(BuiltInProblems.Get("WeldedBeamTradeoff"), 10_000)).Front!.Spread();
        Assert.All(front, point => Assert.True(point.Feasible));
        Assert.InRange(front[0].Value, 2.38, 2.5);
        Assert.Equal(2.1952 / 5000, front[^1].Result.Values[1], tolerance: 1e-6);
    }

    [Fact]
    public void ASmallDiscreteSpaceIsExhausted()
    {
        var grid = new Variable("x", 0, 19, new NumberScale(Integer: true), dimension: 2);
        var last = Runner.Last(Request(Problem([x => x[0] + x[1], x => x[1] - x[0]], grid), budget: null));
        Assert.Equal((StopReason.Exhausted, 400, 20), (last.StopReason, last.Evaluations, last.Front!.Size));
    }

    [Fact]
    public void AnOrderReachesTheBestValueOfEachGoal()
    {
        var order = new Variable("Order", new PermutationDomain("Order", new ItemList([.. Enumerable.Range(0, 9).Cast<object>()])));
        var problem = Problem([x => Displacement(x, place => place), x => Displacement(x, place => (4 * place + 2) % 9)], order);
        var front = Runner.Last(Request(problem, 4000)).Front!.Spread();
        Assert.Equal((0, 0), (front[0].Value, front[^1].Result.Values[1]));

        static double Displacement(ReadOnlySpan<double> x, Func<int, int> wanted) =>
            x.ToArray().Select((item, place) => Math.Abs(item - wanted(place))).Sum();
    }

    [Fact]
    public void UnderNoiseTheFrontIsMadeOfMeans()
    {
        const double Deviation = 0.1;
        var noise = new RandomSource(5);
        var problem = Problem(
            [x => x[0] + Deviation * noise.NextNormal(), x => 1 - x[0] + Square(x[1]) + Deviation * noise.NextNormal()],
            new Variable("x", -1, 1, dimension: 2));
        var front = Runner.Last(Request(problem with { Noisy = true }, 4000)).Front!.Members;
        Assert.InRange(front.Count, 8, 200);
        Assert.InRange(front.Average(point => point.Point[0] - point.Value), -Deviation / 2, Deviation / 2);
        Assert.InRange(front.Average(point => Square(point.Point[1])), 0, Deviation);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(3000)]
    public void AGuessIsTriedAndFailuresAreSurvived(int budget)
    {
        var problem = Problem([x => x[0] == 0.123 ? -1 : Math.Sqrt(x[0]), x => -x[0]], new Variable("x", -3, 1));
        var last = Runner.Last(Request(problem, budget) with { Guesses = [[0.123]] });
        Assert.Equal(-1, last.Front!.Spread()[0].Value);
        Assert.InRange(last.Failures, 1, budget - 10);
    }

    [Fact]
    public void WithoutAFeasiblePointTheFrontIsTheClosestOne()
    {
        var objective = new NativeObjective([x => x[0], x => -x[0]], new NativeConstraint("x -ge 2", x => x[0], Relation.AtLeast, 2));
        var last = Runner.Last(Request(TwoBowls with { Objective = objective, Space = new([new("x", 0, 1)]) }, budget: null));
        Assert.Equal([1], Assert.Single(last.Front!.Spread()).Point);
        Assert.Equal(0, last.Front.Hypervolume);
    }

    [Fact]
    public void ThePapersVariantsRankByFrontThenCrowdingThenViolation()
    {
        GoalScores[] scores =
            [new(null, 2), new([5, 5], 0), new([1, 3.9], 0), new([0, 4], 0), new(null, 1), new([2, 1], 0), new([4, 0], 0)];
        Assert.Equal([3, 6, 5, 2, 1, 4, 0], CrowdedRanking.Sort(scores));
    }

    private static double Square(double value) => value * value;

    private static ProblemDefinition Problem(Formula[] goals, params Variable[] variables) =>
        new("Test", new SearchSpace(variables), new NativeObjective(goals)) { Goals = TradeoffProblems.Minimized("F1", "F2") };

    private static RunRequest Request(ProblemDefinition problem, long? budget) =>
        new(problem, Variant.Auto, Seed: 1, new StopRules { MaxEvaluations = budget });
}
