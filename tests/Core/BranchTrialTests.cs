using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

/// <summary>Of four branches, the best is by far the worst at its defaults, and wherever its own numbers are not close to right.</summary>
public class BranchTrialTests
{
    private const int Branches = 4;

    [Theory]
    [InlineData("models", 0, true, false, 1)]
    [InlineData("models under noise", 0, true, true, 1)]
    [InlineData("screening", 60, true, false, 1)]
    [InlineData("screening under noise", 60, true, true, 1)]
    [InlineData("too many for the models", 60, false, false, 1)]
    [InlineData("several goals", 0, true, false, 2)]
    public void FindsTheBranchThatStartsWorst(string search, int flags, bool hasDefaults, bool isNoisy, int goals)
    {
        for (var seed = 1; seed <= 2; seed++)
        {
            List<double[]> tried = [];
            var problem = Problem(flags, hasDefaults, isNoisy, goals, tried);
            Runner.Last(new RunRequest(problem, Variant.Auto, seed, new StopRules { MaxEvaluations = 100 }));
            Assert.True(tried.Min(Cost) < 0.5, $"With {search} and seed {seed}, the best cost is {tried.Min(Cost)}.");
            Assert.All(Enumerable.Range(0, Branches), branch => Assert.InRange(SettingsOf(branch, tried), 10, 100));
        }
    }

    [Fact]
    public void MakesUpForAHistoryThatNeglectsABranchByHand()
    {
        List<double[]> tried = [];
        var problem = Problem(flags: 0, hasDefaults: true, isNoisy: false, goals: 1, tried);
        var request = new RunRequest(problem, Variant.Auto, 1, new StopRules { MaxEvaluations = 300 });
        var results = Enumerable.Range(0, 40).Select(step => Evaluate(problem.Space.Canonical(
            [0, step / 40.0, 0.5, .. problem.Space.RestingPoint[3..]]))).ToList();
        while (results.Count < 85)
        {
            using var driver = new ManualDriver(request, CancellationToken.None);
            results.ForEach(result => driver.Told(results.IndexOf(result), result));
            results.AddRange(new[] { driver.Next()!, driver.Next()!, driver.Next()! }.Select(Evaluate));
        }

        Assert.InRange(tried.Min(Cost), 0, 0.5);

        ScoredPoint Evaluate(double[] point) => problem.Evaluate(point).ToScoredPoint();
    }

    private static int SettingsOf(int branch, List<double[]> tried) =>
        tried.Where(point => point[0] == branch).DistinctBy(point => (point[1 + 2 * branch], point[2 + 2 * branch])).Count();

    private static double Cost(double[] point)
    {
        var branch = (int)point[0];
        var (first, second) = (point[1 + 2 * branch], point[2 + 2 * branch]);
        return branch == Branches - 1
            ? 100 * (Math.Pow(first - 0.8, 2) + Math.Pow(second - 0.15, 2))
            : 1 + 0.1 * branch + 0.3 * Math.Abs(first - 0.3) + 0.3 * Math.Abs(second - 0.6);
    }

    private static ProblemDefinition Problem(int flags, bool hasDefaults, bool isNoisy, int goals, List<double[]> tried)
    {
        Variable[] variables =
        [
            new("kind", new ChoiceDomain("kind", new ItemList(["a", "b", "c", "d"]))) { DefaultCoordinates = hasDefaults ? [0] : null },
            .. Enumerable.Range(0, Branches).Select(branch =>
                new Variable($"own{branch}", 0, 1, dimension: 2) { DefaultCoordinates = [0.5, 0.5] }),
            .. Enumerable.Range(0, flags).Select(flag =>
                new Variable($"on{flag}", new ChoiceDomain($"on{flag}", new ItemList([false, true]))) { DefaultCoordinates = [0] }),
        ];
        var conditions = Enumerable.Range(0, Branches).Select(branch => new Condition(1 + branch, [0], kind => kind[0] == branch));
        var random = new RandomSource(0);
        double Measure(ReadOnlySpan<double> point)
        {
            tried.Add(point.ToArray());
            return Cost(tried[^1]) + (isNoisy ? 0.02 * random.NextNormal() : 0);
        }

        Formula[] formulas = [Measure, point => point[1 + 2 * (int)point[0]]];
        return new("Test", new(variables, conditions), new NativeObjective(formulas[..goals]))
        {
            Noisy = isNoisy,
            Goals = goals == 1 ? Goal.Default : [new("Cost", Maximize: false), new("Size", Maximize: false)],
        };
    }
}
