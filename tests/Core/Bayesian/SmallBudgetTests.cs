using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Bayesian;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Bayesian;

public class SmallBudgetTests
{
    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(1e-9, 1e-200, 0)]
    [InlineData(1e12, 1e200, 0)]
    [InlineData(1, 1, 1e6)]
    public void EndsExactlyInABowlInAnyUnits(double length, double height, double offset)
    {
        var problem = Box(3, 5 * length, x => offset + height * Sum(x, (value, index) => (1 + index) * Square(value / length - 1)));
        AssertReaches(problem, offset + 1e-7 * height, 40);
    }

    [Fact]
    public void DescendsThroughAHundredPowersOfTen()
    {
        // About one seed in 25 needs more.
        var runs = Enumerable.Range(1, 100).Select(seed => Last(Box(2, 10, x => Math.Exp(Bowl(x))), seed, 60, target: 1 + 1e-6));
        Assert.InRange(runs.Count(last => last.StopReason == StopReason.Target), 90, 100);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EndsOnACurvedLimit(bool isEquality)
    {
        var circle = new NativeConstraint("", x => 1e6 * (Square(x[0]) + Square(x[1])), isEquality ? Relation.Equal : Relation.AtMost, 2e6);
        AssertReaches(Box(2, 3, x => x[0] + x[1], circle), -2 + 1e-6, 50);
    }

    [Fact]
    public void FindsAnIslandAmongFailures() =>
        AssertReaches(Box(2, 5, x => x[0] > 2 && x[1] < 0 ? Square(x[0] - 3) + Square(x[1] + 2) : double.NaN), 1e-6, 70);

    [Fact]
    public void SortsAShortList()
    {
        var order = new Variable("order", new PermutationDomain("order", new ItemList([.. Enumerable.Range(0, 7).Cast<object>()])));
        AssertReaches(Runner.Problem(x => Sum(x, (item, place) => Square(item - place)), order), 0, 40);
    }

    [Fact]
    public void TriesEachPointOfASmallSpaceOnce()
    {
        var last = Last(Runner.Problem(Bowl, new Variable("n", 0, 4, new NumberScale(Integer: true), dimension: 2)), 1, 100);
        Assert.Equal((StopReason.Exhausted, 25), (last.StopReason!.Value, last.Evaluations));
    }

    [Fact]
    public void AShortRunBeginsALongOneAndNoPointComesTwice()
    {
        List<string> Points(int budget)
        {
            var points = new List<string>();
            Last(Box(2, 5, x =>
            {
                points.Add(string.Join(' ', x.ToArray()));
                return x[0] + Math.Round(Square(x[1]));
            }), 3, budget);
            return points;
        }

        var longer = Points(80);
        Assert.Equal(Points(31), longer.Take(31));
        Assert.Equal(80, longer.Distinct().Count());
    }

    [Fact]
    public void AHundredEvaluationsTakeFourWorkersAThirdAsManyRounds()
    {
        var problem = Box(2, 5, Ripples);
        using var optimizer = new Optimizer(new RunRequest(problem, Variant.Auto, 1, new StopRules { MaxEvaluations = 100 }));
        var rounds = 0;
        for (; optimizer.StopReason is null; rounds++)
        {
            var trials = optimizer.Ask(most: 4).ToArray();
            Array.ForEach(trials, trial => trial.CopyResult(problem.Evaluate(trial.Point.ToArray())));
            optimizer.Tell(trials);
        }

        Assert.Equal(32, rounds);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASuggestionFollowsFromTheResultsAndTheOpenPointsAlone(bool noisy)
    {
        var problem = Box(3, 5, Ripples, new NativeConstraint("", x => x[0] * x[1], Relation.AtMost, 0.5)) with { Noisy = noisy };
        var running = NewSearch(problem, out _);
        List<double[]> done = [];
        List<double[]> open = [];
        while (done.Count < 30)
        {
            open.Add(running.Suggest(open)!);
            if (open.Count == 3)
            {
                done.Add(open[0]);
                running.Observe(open[0], problem.Evaluate(open[0]));
                open.RemoveAt(0);
            }
        }

        open.Add(running.Suggest(open)!);
        var fresh = NewSearch(problem, out _);
        done.ForEach(genes => fresh.Observe(genes, problem.Evaluate(genes)));

        Assert.Equal(running.Suggest(open), fresh.Suggest(open));
    }

    [Fact]
    public void ThousandsOfOpenPointsDoNotAddToASuggestionsWork()
    {
        var problem = Box(3, 5, Ripples);
        var search = NewSearch(problem, out _);
        Teach(search, problem, 12);
        var map = new FeatureMap(problem.Space);
        var random = new RandomSource(3);

        // Memory stands for time, which would depend on the machine. Each point that a model considers allocates.
        long BytesWith(int count)
        {
            List<double[]> open = [.. Enumerable.Range(0, count).Select(_ => map.Space.Draw(random))];
            open.Add(search.Suggest(open)!);
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var job = 0; job < 8; job++)
            {
                open.Add(search.Suggest(open)!);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(BytesWith(4000), 0, 2 * BytesWith(100));
    }

    [Fact]
    public void KeepsImprovingOnTenThousandResults()
    {
        var problem = Box(5, 5, x => Bowl(x) + Square(Square(x[0] - x[1])));
        var search = NewSearch(problem, out _);
        Teach(search, problem, 10_000);

        var values = Enumerable.Range(0, 40).Select(_ =>
        {
            var genes = search.Suggest([])!;
            var trial = problem.Evaluate(genes);
            search.Observe(genes, trial);
            return trial.Value;
        });

        Assert.Contains(values, value => value < 1e-4);
    }

    [Fact]
    public void PoolsThousandsOfNoisyResults()
    {
        var random = new RandomSource(5);
        var problem = Box(2, 2, x => Bowl(x) + random.NextNormal()) with { Noisy = true };
        var points = Enumerable.Range(1, 3000).Select(_ => new[] { 4 * random.NextUniform() - 2, 4 * random.NextUniform() - 2 });

        var history = points.Select((point, index) => ((long)index, problem.Evaluate(point).ToScoredPoint()));
        var archive = Answer.Of(problem, history).Archive;

        Assert.InRange(Bowl(archive.Best!.Point), 0, 0.2);
        Assert.InRange(archive.StandardError!.Value, 0.01, 0.15);
        Assert.Equal(Bowl(archive.Best.Point), archive.Best.Value, 0.25);
    }

    [Fact]
    public void ItsStandardErrorIsAboutAsLargeAsItsErrors()
    {
        var scores = Enumerable.Range(1, 20).Select(seed =>
        {
            var random = new RandomSource(-seed);
            var last = Last(Box(2, 3, x => 10 - Bowl(x) + random.NextNormal()) with { Noisy = true, Maximize = true }, seed, 30);
            return (last.Best!.Value - 10 + Bowl(last.Best.Point)) / last.StandardError!.Value;
        });

        Assert.InRange(scores.RootMeanSquare(), 0.5, 1.8);
    }

    [Fact]
    public void ANoisyLimitIsJudgedByItsModel() => Assert.All(Enumerable.Range(1, 3), seed =>
    {
        var random = new RandomSource(-seed);
        var limit = new NativeConstraint("", x => x[0] + 0.3 * random.NextNormal(), Relation.AtLeast, 2);
        var best = Last(Box(2, 4, x => Bowl(x) + 0.1 * random.NextNormal(), limit) with { Noisy = true }, seed, 60).Best!;

        Assert.True(best.Feasible);
        Assert.InRange(best.Point[0], 1.8, 2.4);
    });

    // These two hide the shorthands for the continuous search.
    private static GenerationReport Last(ProblemDefinition problem, int seed, long budget, double? target = null) =>
        Runner.Last(new RunRequest(problem, Variant.Auto, seed, new StopRules { MaxEvaluations = budget, Target = target }));

    private static void AssertReaches(ProblemDefinition problem, double target, long budget) =>
        Assert.All(Enumerable.Range(1, 5), seed => Assert.Equal(StopReason.Target, Last(problem, seed, budget, target).StopReason));

    private static BayesianSearch NewSearch(ProblemDefinition problem, out Archive archive)
    {
        archive = new Answer(problem).Archive;
        return new(new SearchSetup(problem, default, new RandomSource(1), [], archive, new ResultCache(problem)));
    }

    private static void Teach(BayesianSearch search, ProblemDefinition problem, int count)
    {
        var random = new RandomSource(2);
        var genes = new double[problem.Space.Width];
        for (var index = 0; index < count; index++)
        {
            problem.Space.Draw(random, genes);
            search.Observe(genes, problem.Evaluate(genes));
        }
    }
}
