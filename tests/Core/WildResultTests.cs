using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public class WildResultTests
{
    private static readonly Variable Choice = new("c", ["a", "b", "c"]);

    [Theory]
    [InlineData(0.01)]
    [InlineData(50)]
    public void TheStandardErrorFollowsTheScatterOfRepeats(double scatter)
    {
        var answer = AnswerOf(Choice, Enumerable.Range(0, 12)
            .Select(turn => (turn % 2.0, 7 - 2 * (turn % 2) + scatter * (turn / 2 % 3 - 1))));

        Assert.InRange(answer.StandardError!.Value, 0.2 * scatter, scatter);
    }

    [Theory]
    [InlineData(60, 1000)]
    [InlineData(60, -1000)]
    [InlineData(900, 1000)]
    [InlineData(900, -1000)]
    public void RareWildResultsMoveNeitherTheAnswerNorItsValue(int count, double wild)
    {
        var random = new RandomSource(1);
        var answer = AnswerOf(Choice, Enumerable.Range(0, count)
            .Select(turn => (turn % 3.0, turn % 20 == 1 ? wild : turn % 3 + 0.2 * random.NextNormal())));

        Assert.Equal(0, answer.Best!.Point[0]);
        Assert.Equal(0, answer.Best.Value, 0.15);
        Assert.InRange(answer.StandardError!.Value, 0.005, 0.1);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(900)]
    public void APointThatOftenStallsIsJudgedWithItsStalls(int count)
    {
        var random = new RandomSource(1);
        var answer = AnswerOf(Choice, Enumerable.Range(0, count)
            .Select(turn => (turn % 3.0, turn % 6 == 0 ? 100 : turn % 3 + 0.2 * random.NextNormal())));

        Assert.Equal(1, answer.Best!.Point[0]);
    }

    [Theory]
    [InlineData(new[] { -1000.0 }, 0)]
    [InlineData(new[] { -20.0, -19.9, -19.8 }, 1)]
    [InlineData(new[] { -1000.0, -19.9, -19.8 }, 2)]
    public void SingleResultsPassTheIncumbentOnlyTogether(double[] singles, double winner)
    {
        var random = new RandomSource(1);
        var repeats = Enumerable.Range(0, 400).Select(_ => (0.0, random.NextNormal())).ToList();

        var answer = AnswerOf(new("x", 0, 9), [.. repeats, .. singles.Select((value, index) => (index + 1.0, value))]);

        Assert.Equal(winner, answer.Best!.Point[0]);
    }

    [Fact]
    public void APenaltyValueDoesNotSetTheScaleOfAFront()
    {
        List<double[]> front = [[1, 99999], [2, 50], [3, 30], [5, 20], [9, 10]];

        Assert.Equal([7, 40], GoalScale.Of(front).Ranges);
    }

    private static Archive AnswerOf(Variable variable, IEnumerable<(double Point, double Value)> results)
    {
        var value = 0.0;
        var problem = Runner.Problem(_ => value, variable) with { Noisy = true };
        return Answer.Of(problem, results.Select((result, number) =>
        {
            value = result.Value;
            return ((long)number, problem.Evaluate([result.Point]).ToScoredPoint());
        })).Archive;
    }
}
