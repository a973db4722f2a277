using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public class BaselineSearchTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void FindsTheFewFlagsThatHelpAloneOrInAPairInFewerEvaluationsThanThereAreFlags(int seed)
    {
        var report = Run(Runner.Problem(Sparse, Flags(200)), seed, 120);
        Assert.Equal(100, report.BaselineValue);
        Assert.Equal([3, 20, 31, 47], On(report.Best!.Point));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void WorksAroundFlagsThatFailOrBreakAConstraint(int seed)
    {
        var limit = new NativeConstraint("load", point => point[31] + point[47], Relation.AtMost, 1);
        var objective = new NativeObjective(point => point[2] + point[21] > 0 ? double.NaN : Sparse(point), limit);
        Assert.Equal([3, 20], On(Run(new("Test", new([Flags(60)]), objective), seed, 100).Best!.Point));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void KeepsOnlyTheFlagsThatHelpUnderNoise(int seed)
    {
        var random = new RandomSource(seed);
        var problem = Runner.Problem(point => Sparse(point) + random.NextNormal(), Flags(100)) with { Noisy = true };
        Assert.Equal([3, 20, 31, 47], On(Run(problem, seed, 200).Best!.Point));
    }

    [Fact]
    public void GoesOnByHandFromTheResultsAlone()
    {
        var request = new RunRequest(Runner.Problem(Sparse, Flags(60)), Variant.Auto, 1, new StopRules { MaxEvaluations = 90 });
        List<ScoredPoint> results = [];
        while (results.Count < 90)
        {
            using var driver = new ManualDriver(request, CancellationToken.None);
            results.ForEach(result => driver.Told(results.IndexOf(result), result));
            results.AddRange(new[] { driver.Next()!, driver.Next()! }.Select(point => request.Problem.Evaluate(point).ToScoredPoint()));
        }

        Assert.Empty(On(results[0].Point));
        Assert.Equal([3, 20, 31, 47], On(results.MinBy(result => (result.Value, result.Point.Sum()))!.Point));
    }

    [Theory]
    [InlineData(5, 60)]
    [InlineData(5, 3000)]
    [InlineData(60, 100)]
    [InlineData(60, 5000)]
    [InlineData(30, null)]
    public void LeavesNumbersWithoutAnEffectExactlyAsTheyWere(int count, int? budget)
    {
        var rates = new Variable("rate", 1e-5, 1, new(LogScale: true), count).Domain;
        var problem = Runner.Problem(
            point => Math.Abs(Math.Log10(point[1]) + 1),
            new Variable("rate", rates) { DefaultCoordinates = [.. Enumerable.Repeat(0.003, count)] });
        var best = Run(problem, 1, budget).Best!;
        Assert.InRange(best.Value, 0, 0.1);
        Assert.All(best.Point.Where((_, element) => element != 1), rate => Assert.Equal(0.003, rate));
    }

    [Fact]
    public void TunesABranchThatStartsWorseThanTheDefaultOne()
    {
        Variable[] variables =
        [
            new("kind", new ChoiceDomain("kind", new ItemList(["a", "b", "c"]))) { DefaultCoordinates = [0] },
            new("b", 0, 1, dimension: 2),
            new("c", 0, 1, dimension: 2),
        ];
        var space = new SearchSpace(variables, [new(1, [0], kind => kind[0] == 1), new(2, [0], kind => kind[0] == 2)]);
        var objective = new NativeObjective(point => point[0] switch
        {
            0 => 1,
            1 => 0.9 + Math.Pow(point[1] - 0.5, 2),
            _ => 10 * (Math.Pow(point[3] - 0.9, 2) + Math.Pow(point[4] - 0.1, 2)),
        });
        Assert.All(new int?[] { 50, 2000, null }, budget =>
            Assert.InRange(Run(new("Test", space, objective), 1, budget).Best!.Value, 0, 0.1));
    }

    private static double Sparse(ReadOnlySpan<double> on) =>
        100 - 30 * on[3] - 5 * on[20] - 4 * on[31] * on[47] + 20 * (on[4] + on[19] + on[55]);

    private static Variable Flags(int count) =>
        new("on", new ChoiceDomain("on", new ItemList([false, true]), count)) { DefaultCoordinates = new double[count] };

    private static int[] On(double[] point) => [.. Enumerable.Range(0, point.Length).Where(flag => point[flag] == 1)];

    private static GenerationReport Run(ProblemDefinition problem, int seed, int? budget) =>
        Runner.Last(new RunRequest(problem, Variant.Auto, seed, new StopRules { MaxEvaluations = budget }));
}
