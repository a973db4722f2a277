using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using static TwinkleGa.Core.Tests.CombinatorialSearchTests;

namespace TwinkleGa.Core.Tests;

public sealed class ItemDomainTests
{
    private static readonly Dictionary<string, (Domain Domain, int Count)> Domains = new()
    {
        ["order"] = (new PermutationDomain("x", Items(4)), 24),
        ["any subset"] = (new SubsetDomain("x", Items(4)), 16),
        ["three of six"] = (new SubsetDomain("x", Items(6), 3, 3), 20),
        ["one to three of five"] = (new SubsetDomain("x", Items(5), 1, 3), 25),
        ["choices"] = (new ChoiceDomain("x", Items(3), 3), 27),
    };

    public static TheoryData<string> Names => [.. Domains.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void NumbersEachValueOnce(string name)
    {
        var (domain, count) = Domains[name];
        var values = Enumerable.Range(0, count).Select(number => Value(domain, genes => domain.WriteValue(number, genes)));

        Assert.Equal(count, domain.Count);
        Assert.Equal(count, values.Distinct().Count());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void DrawsEveryValueEquallyOften(string name)
    {
        const int DrawsPerValue = 400;
        var (domain, count) = Domains[name];
        var random = new RandomSource(1);
        var draws = Enumerable.Range(0, DrawsPerValue * count).GroupBy(_ => Value(domain, genes => domain.Draw(random, genes))).ToList();

        // Four standard deviations.
        Assert.Equal(count, draws.Count);
        Assert.All(draws, same => Assert.InRange(same.Count(), DrawsPerValue - 80, DrawsPerValue + 80));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AnyGenesMakeAValueThatMovesAndRecombines(string name)
    {
        var domain = Domains[name].Domain;
        var random = new RandomSource(1);
        for (var repeat = 0; repeat < 500; repeat++)
        {
            var first = Array.ConvertAll(domain.Genes, gene => gene.Draw(random.NextUniform()));
            var second = Array.ConvertAll(domain.Genes, gene => gene.Draw(random.NextUniform()));
            var value = Value(domain, genes => first.CopyTo(genes, 0));

            Assert.Equal(value, Value(domain, child => domain.Recombine(random, first, first, child)));
            Value(domain, child => domain.Recombine(random, first, second, child));
            domain.Move(random, first);
            Assert.NotEqual(value, Value(domain, genes => first.CopyTo(genes, 0)));
        }
    }

    [Fact]
    public void KeysTellAllSmallOrdersAndSubsetsApart()
    {
        var space = new SearchSpace([new("x", new PermutationDomain("x", Items(6))), new("y", new SubsetDomain("y", Items(7)))]);
        var genes = new double[space.Width];
        var point = new double[space.Width];
        var keys = Enumerable.Range(0, (int)space.PointCount).Select(number =>
        {
            space.WritePoint(number, genes);
            space.Decode(genes, point);
            return PointKey.Of(point);
        }).ToList();

        Assert.Equal(720 * 128, keys.DistinctBy(key => key.First).Count());
        Assert.Equal(720 * 128, keys.DistinctBy(key => key.Second).Count());
    }

    [Fact]
    public void NegativeZeroHasTheKeyOfZero() =>
        Assert.Equal(PointKey.Of(new double[19]), PointKey.Of([.. Enumerable.Repeat(-0.0, 19)]));

    /// <summary>The text of the value that the written genes stand for, which must be allowed and must encode back to itself.</summary>
    private static string Value(Domain domain, Action<double[]> write)
    {
        var genes = new double[domain.Genes.Length];
        var point = new double[genes.Length];
        var again = new double[genes.Length];
        write(genes);
        domain.Decode(genes, point);
        domain.Encode(point, genes);
        domain.Decode(genes, again);

        Assert.True(domain.Allows(point));
        Assert.Equal(point, again);
        return domain.ToText(point);
    }
}
