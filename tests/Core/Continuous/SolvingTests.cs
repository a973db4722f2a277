using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using static System.Math;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Continuous;

public class SolvingTests
{
    [Theory]
    [InlineData("MultiPeak", 2_000)]
    [InlineData("Sine", 60_000)]
    [InlineData("NonlinearQuadratic", 600)]
    [InlineData("WeldedBeam", 600)]
    [InlineData("PressureVessel", 2_000)]
    public void SolvesThePapersProblemsInAPartOfItsBudget(string name, int budget)
    {
        var problem = BuiltInProblems.Get(name);
        AssertReaches(problem, problem.KnownOptimum!.Value + problem.Sign * 1e-4 * Abs(problem.KnownOptimum.Value), budget);
    }

    [Fact]
    public void SolvesASmallBowlInFiftyEvaluations() => AssertReaches(Box(4, 5, Bowl), 1e-6, 50);

    [Fact]
    public void SolvesABowlOfAThousandVariablesInAFewGradients() => AssertReaches(Box(1000, 5, Bowl), 1e-6, 6000);

    [Fact]
    public void SolvesAValleyInBoundsThatAreFarTooWide() => AssertReaches(Box(2, 1e6, ScalableFunctions.Rosenbrock), 1e-6, 100_000);

    [Fact]
    public void SolvesKinksThatLieAslant() => AssertReaches(Box(6, 5, x =>
    {
        var (running, sum) = (0.0, 0.0);
        for (var index = 0; index < x.Length; index++)
        {
            sum += Pow(3, index) * Abs(running += x[index] - 1);
        }

        return sum;
    }), 1e-6, 100_000);

    [Fact]
    public void FollowsACurvedEqualityUnderAKinkedCost() =>
        AssertReaches(
            Box(6, 3, x => x.ToArray().Max(), new NativeConstraint("", x => Sum(x, (value, _) => Exp(value - 1)), Relation.Equal, 6)),
            1.0001,
            30_000);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e12)]
    public void MeetsConstraintsOfAnyScale(double scale) => AssertReaches(
        Box(3, 5, Bowl,
            new("", x => scale * (x[0] + x[1]), Relation.AtLeast, scale * 4),
            new("", x => x[2] * x[2], Relation.AtMost, 0.25)),
        2.2501,
        500);

    [Fact]
    public void ReachesTheEdgeOfARegionThatFails() =>
        AssertReaches(Box(3, 2, x => Bowl(x) > 1 ? double.NaN : x[0] + x[1] + x[2]), 3.001 - Sqrt(3), 10_000);

    [Fact]
    public void TunesVariablesOfEveryKind() => AssertReaches(Runner.Problem(
        x => Square(Log10(x[0] * x[1] / 0.064)) + Square(Log2(x[1] / 64)) + Square(x[2] - 0.7) + (x[3] == 2 ? 0 : 0.2),
        new Variable("rate", 1e-8, 1, new NumberScale(LogScale: true)),
        new Variable("batch", 1, 4096, new NumberScale(Integer: true, LogScale: true)),
        new Variable("share", 0, 1, new NumberScale(Step: 0.1)), new Variable("method", ["a", "b", "c", "d"])), 1e-8, 2000);

    [Fact]
    public void PaysAnExactSumWithTheFewestCoins()
    {
        int[] coins = [7, 9, 23, 41, 58, 97];
        var space = new SearchSpace([new Variable("count", 0, 50, new NumberScale(Integer: true), dimension: coins.Length)]);
        var sum = new NativeConstraint("", x => Sum(x, (count, coin) => count * coins[coin]), Relation.Equal, 4 * 97 + 58 + 41);
        AssertReaches(new("Coins", space, new NativeObjective(x => Sum(x, (count, _) => count), sum)), 6, 3000);
    }

    [Fact]
    public void DescendsFromAGuessThatScoresWorseThanRandomPoints()
    {
        var problem = Box(4, 100, x => Bowl(x) < 2500 ? Bowl(x) - 1 : 100);
        var request = new RunRequest(problem, ContinuousOnly, 1, new StopRules { MaxEvaluations = 40 }) { Guesses = [[11, 11, -9, 11]] };
        Assert.Equal(-1, Runner.Last(request).Best!.Value, 1e-6);
    }

    [Fact]
    public void FitsTwoOverlappingPeaksFromLooseBounds() =>
        AssertReaches(new("Peaks", new SearchSpace(TwoPeaks.Variables), new TwoPeaks()), 1e-12, 20_000);
}
