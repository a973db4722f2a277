using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Tests.Bayesian;

public class RoughGroundTests
{
    [Theory]
    [InlineData(9, 0, false)]
    [InlineData(9, 1, true)]
    [InlineData(999, 1, false)]
    public void OnlyBumpsAmongFewValuesGetTheModelOfRanks(int upper, double bumps, bool isRough)
    {
        var random = new RandomSource(1);
        var problem = Runner.Problem(
            x => Math.Pow(x[0] / upper - 0.3, 2) + Math.Pow(x[1] / upper - 0.6, 2) + bumps * Math.Sin(1000 * (x[0] + 1) * (x[1] + 2)),
            new Variable("x", 0, upper, new NumberScale(Integer: true), dimension: 2));
        var map = new FeatureMap(problem.Space);
        var observations = Enumerable.Range(0, 30).Select(_ => map.Space.Draw(random))
            .Select(genes => Observation.Of(map, genes, problem.Evaluate(problem.Space.Decode(genes)).ToResult(), sign: 1));

        Assert.Equal(isRough, RoughGround.Model(GlobalModel.Fit(map, [.. observations], problem)) is not null);
    }
}
