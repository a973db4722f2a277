using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Tests.Layering;

namespace TwinkleGa.Core.Tests;

public sealed class DomainTests
{
    private static readonly ItemList Letters = new(["a", "b", "c"]);

    private static readonly Declaration[] Declarations =
    [
        new() { Bounds = ([1], [9]), Scale = new(Integer: true) },
        new() { Bounds = ([0, 2, 3], [1, 2, 4]), Dimension = 3 },
        new() { Scale = new(Unbounded: true) },
        new() { Choice = Letters, Dimension = 2 },
        new() { Permutation = Letters },
        new() { Subset = Letters, Count = (1, 2) },
        new() { Choice = Letters, Keys = new("x", Keys("p", "q"), Keys("r")) },
        new() { Permutation = Letters, Into = Keys("p", "q") },
    ];

    private static IEnumerable<Type> Kinds => typeof(Domain).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Domain)));

    [Fact]
    public void EveryKindGivesItsDeclarationBack()
    {
        var domains = Array.ConvertAll(Declarations, declaration => declaration.ToVariable("x").Domain);

        Assert.Equal(Declarations, domains.Select(domain => domain.Declaration));
        Assert.Empty(Kinds.Where(kind => !kind.IsAbstract).Except(domains.Select(domain => domain.GetType())));
    }

    [Fact]
    public void FreeElementsAreTheNumbersAndChoicesThatCanChangeAlone()
    {
        var space = new SearchSpace([.. Declarations.Select((declaration, index) => declaration.ToVariable($"v{index}"))]);

        Assert.Equal(["v0", "v1[0]", "v1[2]", "v2", "v3[0]", "v3[1]", "v6[p][r]", "v6[q][r]"],
            space.FreeElements.Select(element => element.Name));
        Assert.Equal([0, 1, 3, 4], space.FreeNumbers.Select(number => number.Coordinate));
    }

    [Fact]
    public void GroupsHaveOneNumberForEachValue()
    {
        var space = new SearchSpace([new Declaration { Permutation = Letters, Into = Keys("p", "q", "r") }.ToVariable("x")]);
        var (genes, point) = (new double[space.Width], new double[space.Width]);

        var texts = Enumerable.Range(0, (int)space.PointCount).Select(number =>
        {
            space.WritePoint(number, genes);
            space.Decode(genes, point);
            return space.Describe(point);
        });

        Assert.Equal(3 * 4 * 5, texts.Distinct().Count());
    }

    [Theory]
    [InlineData("TwinkleGa.Core")]
    [InlineData("TwinkleGa")]
    public void NoOtherCodeNamesAKind(string project)
    {
        var others = SourceProject.ReadTexts(project)
            .Where(file => !file.Key.Contains("/Domains/", StringComparison.Ordinal) && Path.GetFileName(file.Key) != "Variable.cs")
            .ToList();

        Assert.NotEmpty(others);
        Assert.DoesNotContain(others, file => Kinds.Any(kind => file.Value.Contains(kind.Name, StringComparison.Ordinal)));
    }

    private static KeyList Keys(params object[] items) => new("x", "-For", items, key => key as string);
}
