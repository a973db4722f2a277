using CsCheck;
using TwinkleGa.Core.Operators;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Tests;

public class OperatorPropertyTests
{
    [Fact]
    public void AChildIsBlendedWhereItTwinklesAndItsParentElsewhere() => Gen.Select(Generators.Spaces, Gen.Long).ForAll(500, sample =>
    {
        var (space, random) = (sample.Item1, new RandomSource(sample.Item2));
        var (family, crossing, weight) = (new Population(space, 5), new RandomSubset(space.Width), 2 * random.NextNormal());
        family.Scatter(random, []);
        Twinkling.ChooseGenes(crossing, null, random);

        ArithmeticCrossover.MakeChildren(space, weight, crossing, family.Row(0), family.Row(1), family.Row(2), family.Row(3));
        ArithmeticCrossover.MakeChildren(space, weight, crossing, family.Row(1), family.Row(0), family.Row(4), []);

        Assert.Equal(family.Row(4), family.Row(3));
        for (var gene = 0; gene < space.Width; gene++)
        {
            var (parent, mate) = (family.Row(0)[gene], family.Row(1)[gene]);
            var chosen = weight < 0.5 ? mate : parent;
            var blended = weight * parent + (1 - weight) * mate;
            var crossed = space.Genes[gene].Kind == GeneKind.Choice ? chosen : space.Genes[gene].Snap(blended);
            Assert.Equal(crossing.Contains(gene) ? crossed : parent, family.Row(2)[gene]);
        }

        var point = new double[space.Width];
        space.Decode(family.Row(2), point);
        Generators.AssertAllowed(space, point);
    });

    private static Gen<double> FitnessWithTies => Gen.OneOf(Gen.Double[-1e9, 1e9], Gen.Int[-2, 1].Select(tie => 1.0 / tie));

    [Fact]
    public void SelectionPutsTheFittestFirst() =>
        Gen.Select(FitnessWithTies.Array[3, 200], Gen.Double[0, 1]).ForAll(500, sample =>
        {
            var (fitness, share) = sample;
            var count = 1 + (int)(share * (fitness.Length - 2));

            var rows = new TruncationSelection(fitness.Length).Select(fitness, count).ToArray();

            Assert.Equal(Enumerable.Range(0, fitness.Length), rows.Order());
            Assert.Equal(fitness.Order().Take(count), rows.Take(count).Select(row => fitness[row]).Order());
        });

    [Theory]
    [InlineData(0, 1, 0.1, 3, 0.3, 11)]
    [InlineData(0, 0.3, 0.1, 3, 0.3, 4)]
    [InlineData(0.05, 1, 0.15, 6, 0.95, 7)]
    [InlineData(-1, 1, 0.07, 15, 0.05, 29)]
    [InlineData(1000.1, 1000.4, 0.1, 2, 1000.3, 4)]
    [InlineData(1e-9, 1e-8, 1e-9, 6, 7e-9, 10)]
    public void StepsLandOnTheDecimalAPersonWouldType(double lower, double upper, double step, int steps, double value, int levels)
    {
        var gene = new NumberScale(Step: step).CreateGene("x", lower, upper);
        Assert.Equal((value, levels), (gene.Decode(steps), gene.Levels));
    }
}
