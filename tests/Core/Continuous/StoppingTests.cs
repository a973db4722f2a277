using CsCheck;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Continuous;

public class StoppingTests
{
    [Fact]
    public void StopsSoonInASingleValley()
    {
        var last = Last(Box(3, 5, Bowl), 1);
        Assert.Equal(StopReason.Converged, last.StopReason);
        Assert.InRange(last.Evaluations, 1, 3000);
        Assert.InRange(last.Best!.Value, 0, 1e-12);
    }

    [Fact]
    public void StopsSoonWhenTheFirstFeasiblePointIsTheOptimum() => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var last = Last(Box(5, 5, Bowl, new NativeConstraint("", x => Sum(x, (value, _) => value), Relation.Equal, 15)), seed);
        Assert.InRange(last.Evaluations, 1, 8000);
        Assert.Equal(20, last.Best!.Value, 1e-5);
    });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 1e-20)]
    [InlineData(0, 1e20)]
    [InlineData(1e6, 1)]
    public void GoesOnToTheDeepestValleyInAnyUnit(double offset, double unit) => Assert.All(Enumerable.Range(1, 3), seed =>
    {
        var last = Last(Box(4, 5, x => offset + unit * Ripples(x)), seed);
        Assert.Equal(StopReason.Converged, last.StopReason);
        Assert.InRange(Ripples(last.Best!.Point), 0, 1e-3);
    });

    [Fact]
    public void IsNotContentWithTheFirstFallFromAHugeValue() =>
        Assert.Equal(1, Last(Box(4, 5, x => Math.Exp(Ripples(x))), 1).Best!.Value, 1e-4);

    [Fact]
    public void EndsByItselfAndWithinTheBoundsOnAnyLandscape() =>
        Gen.Select(Generators.Spaces.Where(space => space.Width < 8), Gen.Int[0, 5], Gen.Int[0, 6], Gen.Bool).ForAll(40, sample =>
        {
            var (space, shape, limit, noisy) = sample;
            Formula landscape = shape switch
            {
                0 => _ => 0,
                1 => x => 1e300 * Sum(x, (value, _) => Math.Sin(value)),
                2 => x => 1e-300 * Bowl(x),
                3 => x => Math.Floor(Sum(x, (value, _) => value)),
                4 => x => -Math.Exp(Math.Min(Sum(x, (value, _) => value), 709)),
                _ => Ripples,
            };
            NativeConstraint[] constraints = limit > 5
                ? []
                : [new("", x => x[0] > x[^1] ? double.PositiveInfinity : Math.Round(x[0]), (Relation)limit, 1)];
            var calls = 0;
            var objective = new NativeObjective(x =>
            {
                Generators.AssertAllowed(space, x);
                Assert.InRange(++calls, 1, 1_000_000);
                return calls % 11 == 5 ? double.NaN : landscape(x);
            }, constraints);

            var last = Last(new("Test", space, objective) { Noisy = noisy }, shape + limit);

            Assert.Contains(last.StopReason!.Value, new[] { StopReason.Converged, StopReason.Exhausted, StopReason.Stall });
        });
}
