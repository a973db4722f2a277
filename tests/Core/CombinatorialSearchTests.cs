using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public sealed class CombinatorialSearchTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ConvergesOnTheShortestTour(int seed)
    {
        var last = Solve(Runner.Problem(order => AroundACircle(order), Order(20)), seed);

        Assert.Equal(StopReason.Converged, last.StopReason);
        Assert.Equal(Perimeter(20), last.Best!.Value, 1e-9);
    }

    [Theory]
    [InlineData(1e-12, 0)]
    [InlineData(1e12, 0)]
    [InlineData(1, 1e9)]
    public void NeedsNoParticularUnits(double scale, double offset)
    {
        var last = Solve(Runner.Problem(order => offset + scale * AroundACircle(order), Order(30)), 1, budget: 10_000);

        Assert.Equal(Perimeter(30), AroundACircle(last.Best!.Point), 1e-9);
    }

    [Fact]
    public void ProvesTheOptimumOfASmallSpace()
    {
        var problem = Runner.Problem(point => point[0] + point[4], Order(4), Subset(5, 1, 2));
        var last = Solve(problem, 1, budget: 10_000);

        Assert.Equal((StopReason.Exhausted, 24 * 15), (last.StopReason, last.Evaluations));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void MeetsAnEquality(int seed)
    {
        // Items 0..39 weigh 1..40. The fewest that weigh 300 are nine, since the heaviest eight weigh 292.
        var weighs = new NativeConstraint("weighs", Weight, Relation.Equal, 300);
        var problem = new ProblemDefinition("Test", new([Subset(40, 0, 40)]), new NativeObjective(taken => taken.Count(1.0), weighs));
        var best = Solve(problem, seed, budget: 5_000).Best!;

        Assert.Equal((true, 9.0), (best.Feasible, best.Value));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void KeepsLoweringTheCostUnderAnExactSum(int seed)
    {
        // Nine coins of 12, nine of 11 and three of 10 make 237, and no twenty coins make that much.
        var pays = new NativeConstraint("pays", Weight, Relation.Equal, 237);
        var counts = new Variable("count", 0, 9, new NumberScale(Integer: true), dimension: 12);
        var problem = new ProblemDefinition("Test", new([counts]), new NativeObjective(count => count.ToArray().Sum(), pays));
        var best = Solve(problem, seed, budget: 5_000).Best!;

        Assert.Equal((true, 21.0), (best.Feasible, best.Value));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RefinesRealNumbersBesideAnOrder(int seed)
    {
        static double Cost(ReadOnlySpan<double> point) =>
            AroundACircle(point[..12]) + Math.Pow(point[12] - point[0] / 10, 2) + Math.Pow(point[13] - 3, 2);
        var last = Solve(Runner.Problem(Cost, Order(12), new Variable("r", -5, 5, dimension: 2)), seed, budget: 5_000);

        Assert.Equal(Perimeter(12), last.Best!.Value, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ReportsAnHonestMeanUnderNoise(int seed)
    {
        var noise = new RandomSource(seed);
        var problem = Runner.Problem(order => AroundACircle(order) + 0.3 * noise.NextNormal(), Order(12)) with { Noisy = true };
        var last = Solve(problem, seed, budget: 10_000);

        Assert.Equal(Perimeter(12), AroundACircle(last.Best!.Point), 1e-9);
        Assert.InRange(last.StandardError!.Value, 0.005, 0.03);
        Assert.Equal(Perimeter(12), last.Best.Value, 4 * last.StandardError.Value);
    }

    [Fact]
    public void WalksAroundPointsThatFail()
    {
        var problem = Runner.Problem(order => order[0] < 15 ? double.NaN : AroundACircle(order), Order(20));

        Assert.Equal(Perimeter(20), Solve(problem, 1, budget: 5_000).Best!.Value, 1e-9);
    }

    [Fact]
    public void GoesOnFromAGuess()
    {
        double[] guess = [.. Enumerable.Range(0, 200).Select(stop => (double)stop)];
        for (var place = 0; place < guess.Length; place += 10)
        {
            OrderMoves.Swap(guess, place, place + 1);
        }

        var problem = Runner.Problem(order => AroundACircle(order), Order(200));
        var last = Runner.Last(new RunRequest(problem, Variant.Auto, 1, new() { MaxEvaluations = 10_000 }) { Guesses = [guess] });

        // From a random start, this budget ends far above the guess.
        Assert.InRange(last.Best!.Value, 0, (Perimeter(200) + AroundACircle(guess)) / 2);
    }

    [Fact]
    public void GoesOnFromAResultThatItDidNotAskFor()
    {
        double[] known = [.. Enumerable.Range(0, 200).Select(stop => (double)stop)];
        var problem = Runner.Problem(order => AroundACircle(order), Order(200));
        using var optimizer = new Optimizer(new RunRequest(problem, Variant.Auto, 1, new() { MaxEvaluations = 10_000 }));
        var shortest = double.PositiveInfinity;
        for (var batch = 0; batch < 10; batch++)
        {
            var trials = optimizer.Ask();
            foreach (var trial in trials)
            {
                trial.Complete(problem.Evaluate(trial.Point.ToArray()).ToResult(), problem.ConstraintTolerance);
                shortest = Math.Min(shortest, trial.Value);
            }

            Assert.Equal(0, trials.Length % 8);
            optimizer.Tell(trials);
            optimizer.Observe(batch == 5 ? [problem.Evaluate(known).ToScoredPoint()] : []);
        }

        // A random tour is some forty times as long.
        Assert.InRange(shortest, Perimeter(200), 2 * Perimeter(200));
    }

    [Fact]
    public void EveryVariantAsksOnlyForValidValues()
    {
        var choices = new Variable("c", new ChoiceDomain("c", Items(3), 4));
        var space = new SearchSpace([Order(7), Subset(9, 2, 4), choices, new Variable("n", 1, 99, new NumberScale(true, null, true))]);
        var invalid = 0;
        var problem = new ProblemDefinition("Test", space, new NativeObjective(point =>
        {
            invalid += space.Allows(point) ? 0 : 1;
            return Weight(point);
        }));

        Assert.All(Variant.All, variant =>
            Assert.Equal(2_000, Runner.Last(new RunRequest(problem, variant, 1, new() { MaxEvaluations = 2_000 })).Evaluations));
        Assert.Equal(0, invalid);
    }

    internal static ItemList Items(int count) => new([.. Enumerable.Range(0, count).Cast<object>()]);

    private static Variable Order(int count) => new("order", new PermutationDomain("order", Items(count)));

    private static Variable Subset(int count, int least, int most) => new("subset", new SubsetDomain("subset", Items(count), least, most));

    private static GenerationReport Solve(ProblemDefinition problem, int seed, int? budget = null) =>
        Runner.Last(new RunRequest(problem, Variant.Auto, seed, new() { MaxEvaluations = budget }));

    private static double Perimeter(int stops) => 2 * stops * Math.Sin(Math.PI / stops);

    private static double AroundACircle(ReadOnlySpan<double> order)
    {
        var length = 0.0;
        for (var place = 0; place < order.Length; place++)
        {
            length += 2 * Math.Sin(Math.PI * Math.Abs(order[place] - order[(place + 1) % order.Length]) / order.Length);
        }

        return length;
    }

    private static double Weight(ReadOnlySpan<double> taken)
    {
        var weight = 0.0;
        for (var item = 0; item < taken.Length; item++)
        {
            weight += (item + 1) * taken[item];
        }

        return weight;
    }
}
