using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public class PointRepairTests
{
    private static readonly Variable Percentages = new("share", 0, 100, new NumberScale(Integer: true), dimension: 6);

    private static readonly Dictionary<string, ProblemDefinition> Problems = new()
    {
        ["a sum"] = Limited([Percentages], new NativeConstraint("sum", Sum, Relation.Equal, 100)),
        ["a small sum"] = Limited([Percentages], new NativeConstraint("sum", Sum, Relation.Below, 12)),
        ["a weighted sum"] = Limited(
            [Percentages], new NativeConstraint("price", x => 7 * x[0] + 11 * x[1] + 13 * x[2], Relation.Equal, 500)),
        ["two sums"] = Limited(
            [Percentages], new("sum", Sum, Relation.Equal, 100), new("pair", x => x[0] + x[1], Relation.Equal, x => 2 * x[2])),
        ["steps"] = Limited(
            [new("x", 0, 1, new NumberScale(Step: 0.05), dimension: 5)], new NativeConstraint("sum", Sum, Relation.Equal, 1)),
        ["a real too small"] = Limited([Percentages, new("rest", 0, 0.5)], new NativeConstraint("sum", Sum, Relation.Equal, 100.25)),
        ["an order"] = Limited(
            [new("order", new PermutationDomain("order", CombinatorialSearchTests.Items(12)))],
            new NativeConstraint("first", x => x[0] + x[1], Relation.AtMost, 1)),
    };

    public static TheoryData<string> Names => [.. Problems.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void MostRandomPointsAreMovedToAllowedOnesThatDiffer(string name)
    {
        var space = Problems[name].Space;
        using var check = PreconditionCheck.For(Problems[name], CancellationToken.None)!;
        var random = new RandomSource(1);
        HashSet<string> allowed = [];
        foreach (var genes in Enumerable.Range(0, 100).Select(_ => new double[space.Width]))
        {
            space.Draw(random, genes);
            double[] drawn = [.. genes];
            if (check.TryRepair(genes))
            {
                Assert.True(check.Allows(genes));
                Assert.Equal(genes, genes.Select((gene, index) => space.Genes[index].Snap(gene)));
                allowed.Add(string.Join(' ', genes));
            }
            else
            {
                Assert.Equal(drawn, genes);
            }
        }

        Assert.InRange(allowed.Count, 50, 100);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(2000)]
    public void AutoFindsAGoodMixture(int budget)
    {
        var last = Runner.Last(new RunRequest(Problems["a sum"], Variant.Auto, 1, new StopRules { MaxEvaluations = budget }));

        Assert.Equal((budget, 100), (last.Evaluations, Sum(last.Best!.Point)));
        Assert.InRange(last.Best.Value, 0, budget == 60 ? 20 : 0);
    }

    private static double Sum(ReadOnlySpan<double> point) => point.ToArray().Sum();

    private static ProblemDefinition Limited(Variable[] variables, params NativeConstraint[] preconditions) =>
        new("Test", new SearchSpace(variables), new Mixture(new NativeObjective(_ => 0, preconditions)));

    /// <summary>The squared distance from 5, 10, 15, 20, 25 and 25.</summary>
    private sealed class Mixture(Objective preconditions) : Objective
    {
        private readonly NativeObjective _value =
            new(x => x.ToArray().Select((share, at) => Math.Pow(share - Math.Min(5 + 5 * at, 25), 2)).Sum());

        public override EvaluatorKind Kind => EvaluatorKind.Native;

        public override IReadOnlyList<string> Constraints => [];

        public override Objective Preconditions => preconditions;

        public override Scorer CreateScorer(CancellationToken cancellation) => _value.CreateScorer(cancellation);
    }
}
