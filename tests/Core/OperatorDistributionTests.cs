using MathNet.Numerics.Distributions;
using TwinkleGa.Core.Operators;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using static TwinkleGa.Core.Tests.Statistics;

namespace TwinkleGa.Core.Tests;

public class OperatorDistributionTests
{
    private readonly RandomSource _random = new(1);

    [Fact]
    public void NadxWeightsAreStandardNormal() => AssertFollows(weight => Normal.CDF(0, 1, weight), Weights(Crossover.Nadx, 200_000));

    [Fact]
    public void NadxWeightsHaveTheNormalTails()
    {
        var tail = Weights(Crossover.Nadx, 3_000_000).Select(Math.Abs).Where(weight => weight > 3.4).ToList();
        var chance = 2 * Normal.CDF(0, 1, -3.4);
        Assert.InRange(tail.Count / (3e6 * chance), 0.92, 1.08);
        AssertFollows(weight => 1 - 2 * Normal.CDF(0, 1, -weight) / chance, tail);
    }

    [Fact]
    public void ConvexWeightsAreUniform() => AssertFollows(weight => weight, Weights(Crossover.Convex, 50_000));

    [Fact]
    public void SbxSpreadFollowsEquation11()
    {
        var power = Math.Sqrt(2 * Math.PI) + 1;
        AssertFollows(
            spread => spread <= 1 ? Math.Pow(spread, power) / 2 : 1 - Math.Pow(spread, -power) / 2,
            Weights(Crossover.Sbx, 50_000).Select(weight => 1 - 2 * weight));
    }

    [Fact]
    public void TheChoiceOperatorFavoursNoOutcome() => AssertEquallyLikely(3, Sample(30_000, () => ChoiceOperator.Choose(_random)));

    [Theory]
    [InlineData(10)]
    [InlineData(64)]
    [InlineData(130)]
    public void TheTwinklingDimensionIsUniform(int width) => AssertEquallyLikely(width, Sample(20_000, () => Twinkle(width, null).Length));

    [Theory]
    [InlineData(2, 15)]
    [InlineData(3, 20)]
    [InlineData(5, 6)]
    public void EverySetOfTwinklingGenesIsEquallyLikely(int dimension, int sets) =>
        AssertEquallyLikely(sets, Sample(20_000, () => string.Concat(Twinkle(6, dimension))));

    [Fact]
    public void ARandomDimensionFavoursNoSetOfItsSize()
    {
        var sets = Sample(60_000, () => string.Concat(Twinkle(5, null))).ToLookup(set => set.Length);
        foreach (var (size, count) in new[] { (1, 5), (2, 10), (3, 10), (4, 5) })
        {
            AssertEquallyLikely(count, sets[size]);
        }
    }

    [Fact]
    public void ARandomDimensionFavoursNoGeneOfAWideRow() =>
        AssertEquallyLikely(130, Sample(20_000, () => Twinkle(130, null)).Select(genes => genes[_random.NextIndex(genes.Length)]));

    [Fact]
    public void MutationRedrawsItsShareOfTheWholePopulationUniformly()
    {
        var space = new SearchSpace([new Variable("x", 1, 2, dimension: 7)]);
        var (mutation, mutated) = (new Mutation(space, 20, 0.04), new List<(int Position, double Gene)>());
        for (var generation = 1; generation <= 3000; generation++)
        {
            var population = new Population(space, 20);
            mutation.Apply(population, _random);
            mutated.AddRange(population.Genes.Index().Where(gene => gene.Item != 0));
            Assert.Equal(6 * generation, mutated.Count);
        }

        AssertEquallyLikely(140, mutated.Select(gene => gene.Position));
        AssertFollows(gene => gene - 1, mutated.Select(gene => gene.Gene));
    }

    [Fact]
    public void ParentsAreDistinctAndUniform() => AssertEquallyLikely(12, Sample(20_000, () =>
    {
        var first = _random.NextIndex(4);
        return (first, _random.NextOtherIndex(4, first));
    }));

    private IEnumerable<double> Weights(Crossover crossover, int count) =>
        Sample(count, () => ArithmeticCrossover.DrawWeight(crossover, _random));

    private int[] Twinkle(int width, int? dimension)
    {
        var genes = new RandomSubset(width);
        Twinkling.ChooseGenes(genes, dimension, _random);
        return [.. Enumerable.Range(0, width).Where(genes.Contains)];
    }
}
