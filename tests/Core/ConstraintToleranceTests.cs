using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Tests;

public class ConstraintToleranceTests
{
    [Theory]
    [InlineData(false, 1e-12, 4.7e-9, false)]
    [InlineData(false, 4.699999e-9, 4.7e-9, true)]
    [InlineData(false, 0, 4.7e-9, false)]
    [InlineData(true, -4.7e-9, 0, false)]
    [InlineData(false, -5e-7, 0, true)]
    [InlineData(true, 0, 5e-7, true)]
    [InlineData(false, 329.9999995, 330, true)]
    [InlineData(false, 329.999998, 330, false)]
    [InlineData(false, 199999999999.9999, 2e11, true)]
    [InlineData(false, 199999999999.99, 2e11, false)]
    [InlineData(false, double.NegativeInfinity, 1, false)]
    public void TheDefaultFollowsTheSides(bool limitIsLeft, double left, double right, bool isMet) =>
        Assert.Equal(isMet, new Comparison(0, left, Relation.AtLeast, right).IsMet(new(null, [limitIsLeft ? [left] : []])));

    [Fact]
    public void AGivenToleranceIsAbsolute() =>
        Assert.True(new Comparison(0, 1e-12, Relation.AtLeast, 4.7e-9).IsMet(new ConstraintTolerance(1e-6)));

    [Fact]
    public void AStrictComparisonHasNone() => Assert.False(new Comparison(0, 1 + 1e-12, Relation.Below, 1).IsMet(default));
}
