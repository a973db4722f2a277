using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Continuous;

public class NoiseTests
{
    [Theory]
    [InlineData(100, 0.5)]
    [InlineData(1000, 0.1)]
    public void ReportsAnUnbiasedMeanNearTheOptimum(int budget, double excess)
    {
        var ends = Enumerable.Range(1, 100).Select(seed => Last(Noisy(4, Bowl, seed), seed, budget).Best!).ToList();

        // The luckiest sample would lie two or three deviations too low.
        var errors = ends.ConvertAll(end => end.Value - Bowl(end.Point));
        Assert.Equal(0, errors.Mean(), 3.5 * errors.StandardDeviation() / Math.Sqrt(errors.Count));
        Assert.InRange(errors.RootMeanSquare(), 0, 0.7);
        Assert.InRange(ends.Average(end => Bowl(end.Point)), 0, excess);
    }

    [Fact]
    public void TakesNoFiniteDifferencesAndMeasuresTheReportedPointAgain()
    {
        var points = new List<double[]>();
        var last = Last(Noisy(3, x =>
        {
            points.Add(x.ToArray());
            return Bowl(x);
        }, 1), 1, 600);

        Assert.InRange(points.Count(point => point.SequenceEqual(last.Best!.Point)), 4, 600);
        Assert.DoesNotContain(
            points, point => points.Exists(other => Sum(point, (value, index) => Math.Abs(value - other[index])) is > 0 and < 1e-5));
    }

    [Fact]
    public void ConvergesNearALimitWithTheRightChoice() => Assert.All(Enumerable.Range(1, 5), seed =>
    {
        var random = new RandomSource(-seed);
        var space = new SearchSpace([new Variable("x", -5, 5, dimension: 2), new Variable("method", ["a", "b", "c"])]);
        var objective = new NativeObjective(
            x => -Bowl(x[..2]) - Math.Abs(x[2] - 1) + 0.1 * random.NextNormal(),
            new NativeConstraint("", x => x[0], Relation.AtLeast, 2));

        var last = Last(new("Test", space, objective) { Noisy = true, Maximize = true }, seed);

        Assert.Equal((StopReason.Converged, true, 1), (last.StopReason!.Value, last.Best!.Feasible, last.Best.Point[2]));
        Assert.InRange(Bowl(last.Best.Point.AsSpan(0, 2)), 0.999, 1.15);
    });

    private static ProblemDefinition Noisy(int size, Formula value, int seed)
    {
        var random = new RandomSource(-seed);
        return Box(size, 5, x => value(x) + random.NextNormal()) with { Noisy = true };
    }
}
