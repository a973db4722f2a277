using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Tests.Bayesian;

public class FeatureMapTests
{
    [Theory]
    [InlineData(64, 8, 512, 16)]
    [InlineData("64", "8", "512", "16")]
    public void ChoicesAmongNumbersLieInTheOrderOfTheirSizes(params object[] items)
    {
        var fromSmallest = DistancesFrom(1, items);
        Assert.True(fromSmallest[3] < fromSmallest[0] && fromSmallest[0] < fromSmallest[2]);
    }

    [Fact]
    public void OtherChoicesAreAllEquallyFarApart() => Assert.Single(DistancesFrom(0, ["1", "2", "3", "auto"]).Skip(1).Distinct());

    private static double[] DistancesFrom(int item, object[] items)
    {
        var map = new FeatureMap(new([new Variable("c", items)]));
        var metric = new FeatureMetric(map.Axes);
        return [.. items.Select((_, other) => metric.Distance(map.ToFeatures([item]), map.ToFeatures([other])))];
    }
}
