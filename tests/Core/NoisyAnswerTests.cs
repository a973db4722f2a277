using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public class NoisyAnswerTests
{
    [Fact]
    public void OneGoodChoiceAmongEquallyPoorOnesKeepsItsOwnValue() => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var random = new Random(seed);
        var choice = new Variable("c", ["a", "b", "c", "d"]);
        var problem = Runner.Problem(x => (x[0] == 1 ? 1 : 2) + 0.04 * (random.NextDouble() - 0.5), choice);
        var history = Enumerable.Range(1, 24).Select(number => ((long)number, problem.Evaluate([number % 4]).ToScoredPoint()));

        Assert.Equal(1, Answer.Of(problem with { Noisy = true }, history).Archive.Best!.Value, 0.02);
    });

    [Fact]
    public void ARoughButExactConstraintIsNotTakenForNoise() => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var random = new Random(seed);
        static double Rough(ReadOnlySpan<double> x) => x[0] + 0.2 * Math.Sin(1000 * x[0]);
        var objective = new NativeObjective(x => x[0] + 0.01 * random.NextDouble(), new NativeConstraint("", Rough, Relation.AtLeast, 0.5));
        var problem = new ProblemDefinition("Test", new([new Variable("x", 0, 1)]), objective) { Noisy = true };
        var history = Enumerable.Range(1, 30).Select(number => ((long)number, problem.Evaluate([random.NextDouble()]).ToScoredPoint()));

        var best = Answer.Of(problem, history).Archive.Best!;
        Assert.True(best.Feasible && Rough(best.Point) >= 0.5);
    });

    [Fact]
    public void TheClosestPointMayBeOneThatWasMeasuredOnce()
    {
        var objective = new NativeObjective(x => x[0], new NativeConstraint("", x => x[0], Relation.AtLeast, 2));
        var problem = new ProblemDefinition("Test", new([new Variable("x", 0, 1)]), objective) { Noisy = true };
        var history = Enumerable.Range(1, 400).Select(number => ((long)number, problem.Evaluate([number == 7 ? 1 : 0.5]).ToScoredPoint()));

        Assert.Equal(1, Answer.Of(problem, history).Archive.Best!.Point[0]);
    }
}
