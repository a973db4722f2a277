using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Tests;

public class ConstraintToleranceTests
{
    [Theory]
    [InlineData("$c -ge 4.7e-9", 1e-12, 4.7e-9, false)]
    [InlineData("$c -ge 4.7e-9", 4.699999e-9, 4.7e-9, true)]
    [InlineData("$c[0] -ge 4.7e-9", 0, 4.7e-9, false)]
    [InlineData("-4.7e-9 -ge $c", -4.7e-9, 0, false)]
    [InlineData("$gap -ge 0", -5e-7, 0, true)]
    [InlineData("0 -ge $gap", 0, 5e-7, true)]
    [InlineData("$volume -ge 330", 329.9999995, 330, true)]
    [InlineData("$volume -ge 330", 329.999998, 330, false)]
    [InlineData("$load -ge 2e11", 199999999999.9999, 2e11, true)]
    [InlineData("$load -ge 2e11", 199999999999.99, 2e11, false)]
    [InlineData("$load -ge 1", double.NegativeInfinity, 1, false)]
    public void TheDefaultFollowsTheSides(string text, double left, double right, bool isMet) =>
        Assert.Equal(isMet, new Comparison(0, left, Relation.AtLeast, right).IsMet(new ConstraintTolerance(null, [text])));

    [Fact]
    public void AGivenToleranceIsAbsolute() =>
        Assert.True(new Comparison(0, 1e-12, Relation.AtLeast, 4.7e-9).IsMet(new ConstraintTolerance(1e-6)));

    [Fact]
    public void AStrictComparisonHasNone() => Assert.False(new Comparison(0, 1 + 1e-12, Relation.Below, 1).IsMet(default));
}
