using TwinkleGa.Core.Importance;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public sealed class ImportanceTests(ITestOutputHelper output)
{
    private const double Tolerance = 0.05;

    private static readonly Dictionary<string, (Formula Value, Variable[] Variables, double[] Effects)> Known = new()
    {
        ["Bowl"] = (x => (3 * x[0] * x[0]) + (2 * x[1] * x[1]) + (x[2] * x[2]), Numbers(5, -1, 1), [9, 4, 1, 0, 0]),
        ["Slope"] = (x => (4 * x[0]) - (2 * x[1]) + x[2], Numbers(4, 0, 1), [16, 4, 1, 0]),

        // The product has the variance 1/9, which counts for both of its factors.
        ["Product"] = (x => (x[0] * x[1]) + (x[2] / 2), Numbers(4, -1, 1), [1 / 9.0, 1 / 9.0, 1 / 12.0, 0]),
        ["Ishigami"] = (
            x => (Math.Sin(x[0]) * (1 + (0.1 * Math.Pow(x[2], 4)))) + (7 * Math.Pow(Math.Sin(x[1]), 2)),
            Numbers(3, -Math.PI, Math.PI),
            [0.5576, 0.4424, 0.2437]),
        ["Mixed"] = (
            x => Math.Log10(x[0]) + (x[1] == 1 ? 3 : 0) + (x[2] / 3),
            [
                new("rate", 1e-4, 1, new NumberScale(LogScale: true)), new("kind", ["a", "b", "c"]),
                new("count", 1, 8, new NumberScale(Integer: true)), new("fixed", 2, 2),
            ],
            [16 / 12.0, 2, 63 / 12.0 / 9, 0]),
    };

    public static MatrixTheoryData<string, string, int> LongSearches => new(Known.Keys, ["Auto"], [10_000]);

    public static MatrixTheoryData<string, string, int> WideSearches => new(Known.Keys, ["TGA"], [200]);

    public static MatrixTheoryData<string, int> ShortSearches => new(Known.Keys, [30, 60, 200]);

    [Theory]
    [MemberData(nameof(LongSearches))]
    [MemberData(nameof(WideSearches))]
    public void FindsKnownSharesInWhatASearchLeaves(string name, string variant, int evaluations) =>
        AssertShares(Known[name].Effects, AfterSearch(name, variant, evaluations));

    // A short run of Auto may spend nearly all of its points in one valley.
    [Theory]
    [MemberData(nameof(ShortSearches))]
    public void IsNearOrWarnsAfterAShortSearch(string name, int evaluations)
    {
        var importance = AfterSearch(name, "Auto", evaluations);
        var error = LargestError(Known[name].Effects, importance);
        Assert.True(error <= 2 * Tolerance || importance.Doubts.Count > 0, Invariant.Text($"Off by {error:F3}, without a warning."));
    }

    [Fact]
    public void SeesThroughNoise()
    {
        var random = new RandomSource(2);
        var problem = Runner.Problem(x => (4 * x[0]) + (2 * x[1]) + (0.5 * random.NextNormal()), Numbers(3, 0, 1)) with { Noisy = true };
        AssertShares([16, 4, 0], Estimate(problem, Sample(problem, 2000)));
    }

    [Fact]
    public void FindsTheFewThatMatterAmongMany()
    {
        var problem = Runner.Problem(x => (2 * x[70] * x[70]) + (x[130] * x[130]), Numbers(200, -1, 1));
        var effects = new double[200];
        effects[70] = 4;
        effects[130] = 1;
        AssertShares(effects, Estimate(problem, Sample(problem, 1000)));
    }

    [Fact]
    public void GivesAnOrderASubsetAndAVectorOneShareEach()
    {
        var items = new ItemList(["a", "b", "c", "d"]);
        var problem = Runner.Problem(
            x => x[..4].IndexOf(0) + (2 * x[4]) + (2 * x[5]) + (3 * x[8]) + (3 * x[9]),
            new("order", new PermutationDomain("order", items)), new("some", new SubsetDomain("some", items)),
            new("vector", 0, 1, dimension: 2));
        AssertShares([1.25, 2, 1.5], Estimate(problem, Sample(problem, 300)));
    }

    [Fact]
    public void WeighsSeveralGoalsTheSame()
    {
        var objective = new NativeObjective([x => 1000 * x[0], x => x[1] + x[2]]);
        var problem = new ProblemDefinition("Test", new SearchSpace(Numbers(3, 0, 1)), objective)
        {
            Goals = [new("Cost", Maximize: false), new("Speed", Maximize: true)],
        };
        AssertShares([2, 1, 1], Estimate(problem, Sample(problem, 60)));
    }

    [Theory]
    [InlineData(0, 1, "too few results")]
    [InlineData(1, 1, "too few results")]
    [InlineData(6, 1, "too few results")]
    [InlineData(100, 0, "No variable has changed")]
    public void DoubtsThinData(int count, double slope, string doubt)
    {
        var problem = Runner.Problem(x => slope * x[0], Numbers(3, 0, 1));
        var importance = Estimate(problem, Sample(problem, count));
        Assert.Contains(doubt, Assert.Single(importance.Doubts), StringComparison.Ordinal);
        Assert.Equal(1, importance.Shares.Sum(), 9);
    }

    [Fact]
    public void DoubtsPureNoiseAndARangeThatWasBarelyTried()
    {
        var random = new RandomSource(3);
        var noise = Runner.Problem(_ => random.NextNormal(), Numbers(3, 0, 1));
        Assert.Contains("predicts only", Assert.Single(Estimate(noise, Sample(noise, 80)).Doubts), StringComparison.Ordinal);

        var slope = Runner.Problem(x => x[0] + x[1], Numbers(2, 0, 1));
        var corner = Sample(slope, 200).FindAll(result => result.Point[1] < 0.2);
        Assert.Contains("range of x1", Assert.Single(Estimate(slope, corner).Doubts), StringComparison.Ordinal);
    }

    [Fact]
    public void DoubtsAChoiceAmongNumbersOnlyWhereOneWasNeverTried()
    {
        var problem = Runner.Problem(x => x[0] + x[1], new("size", [1, 2, 4, 8]), new("x", 0, 1));
        var results = Sample(problem, 80);
        Assert.Empty(Estimate(problem, results).Doubts);

        var gapped = results.FindAll(result => result.Point[0] != 1);
        Assert.Contains("size may matter more", Assert.Single(Estimate(problem, gapped).Doubts), StringComparison.Ordinal);
    }

    private static Variable[] Numbers(int count, double lower, double upper) =>
        [.. Enumerable.Range(0, count).Select(index => new Variable(Invariant.Text($"x{index}"), lower, upper))];

    private static VariableImportance Estimate(ProblemDefinition problem, List<ScoredPoint> results) =>
        VariableImportance.Estimate(problem, results, TestContext.Current.CancellationToken);

    private static List<ScoredPoint> Sample(ProblemDefinition problem, int count)
    {
        var random = new RandomSource(1);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            var genes = new double[problem.Space.Width];
            var point = new double[genes.Length];
            problem.Space.Draw(random, genes);
            problem.Space.Decode(genes, point);
            return problem.Evaluate(point).ToScoredPoint();
        })];
    }

    private static VariableImportance AfterSearch(string name, string variant, int evaluations)
    {
        var (value, variables, _) = Known[name];
        var results = new List<ScoredPoint>();
        var problem = Runner.Problem(Recorded, variables);
        var algorithm = Variant.All.Single(known => known.Name == variant);
        Runner.Last(new RunRequest(problem, algorithm, Seed: 1, new StopRules { MaxEvaluations = evaluations }));
        return Estimate(problem, results);

        double Recorded(ReadOnlySpan<double> point)
        {
            results.Add(new(point.ToArray(), new([value(point)])));
            return results[^1].Value;
        }
    }

    private double LargestError(double[] effects, VariableImportance importance)
    {
        var error = effects.Zip(importance.Shares, (effect, share) => Math.Abs((effect / effects.Sum()) - share)).Max();
        output.WriteLine(Invariant.Text($"The largest error is {error:F3}. {string.Join(' ', importance.Doubts)}"));
        return error;
    }

    private void AssertShares(double[] effects, VariableImportance importance)
    {
        Assert.InRange(LargestError(effects, importance), 0, Tolerance);
        Assert.Empty(importance.Doubts);
    }
}
