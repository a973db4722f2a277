using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Tests.Contract;

namespace TwinkleGa.Core.Tests;

/// <summary>Workers that never wait, and trials by hand.</summary>
public class SingleTrialTests
{
    /// <summary>Planned totals that lead to the models, and to a search in batches.</summary>
    public static TheoryData<int> Totals => [100, 5000];

    [Fact]
    public void SixteenWorkersFindToursAboutAsShortAsBatchesDo()
    {
        var places = Scatter(0, 1, 50);
        double Leg(double from, double to) => Distance(places[(int)from], places[(int)to][0], places[(int)to][1]);
        var tour = Runner.Problem(order => order.ToArray().Zip([.. order[1..], order[0]], Leg).Sum(), Order(places.Count));
        var requests = Enumerable.Range(1, 6).Select(seed => Request(tour, 4000, seed)).ToList();

        var inBatches = requests.Average(request => Runner.Last(request).Best!.Value);
        Assert.InRange(requests.Average(request => OnSixteenWorkers(request).Best!.Value) / inBatches, 0.9, 1.1);
    }

    [Theory]
    [InlineData("Auto")]
    [InlineData("TGA")]
    public void NoPointIsPaidForTwice(string variant)
    {
        List<string> paid = [];
        var problem = Runner.Problem(
            order =>
            {
                paid.Add(string.Join(' ', order.ToArray()));
                return order[0] + 2 * order[3];
            },
            Order(6));

        var last = OnSixteenWorkers(Request(problem, 400) with { Variant = Variant.Named(variant) });
        Assert.Equal((400, 400, 400), (last.Evaluations, paid.Count, paid.Distinct().Count()));
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(100, true)]
    [InlineData(5000, false)]
    public void TrialsThatAreRunAtRoundedSettingsAreNotAskedForAgainAndLeadToTheBest(int total, bool isNoisy)
    {
        var problem = Runner.Problem(x => Distance(x, 33, 61), new Variable("x", 0.3, 100, dimension: 2)) with { Noisy = isNoisy };
        var asked = ByHand(Request(problem, total), [], total == 100 ? 20 : 120, point => Array.ConvertAll(point, Math.Ceiling));

        var declined = asked.Where(point => !point.All(double.IsInteger)).Select(point => string.Join(' ', point)).ToList();
        Assert.Equal(declined.Distinct(), declined);
        Assert.InRange(asked.Min(point => Distance(point, 33, 61)), 0, 5);
    }

    [Theory]
    [MemberData(nameof(Totals))]
    public void OldResultsBetweenTheStepsLeadToTheBestStep(int total)
    {
        var problem = Runner.Problem(x => Distance(x, 15, 85), new Variable("x", 0, 100, new NumberScale(Step: 5), dimension: 2));
        var asked = ByHand(Request(problem, total), [.. Scatter(0.5, 99), [15.4, 84.7]], 1, point => point);

        Assert.Equal([15, 85], asked[0]);
    }

    [Fact]
    public void ModelsLearnFromResultsThatAllLieOutsideTheRanges()
    {
        // Every old result has too large a y. The first trial is only the nearest to the best of them, so it is not judged.
        var problem = Runner.Problem(x => Math.Pow(x[0] - 22, 2) + x[1], new Variable("x", 0, 100), new Variable("y", 0, 10));
        var outside = Scatter(0, 100).ConvertAll(point => new[] { point[0], 11 + point[1] / 20 });
        double Miss(List<double[]> old) => ByHand(Request(problem, 100), old, 4, point => point).Skip(1).Average(x => Math.Abs(x[0] - 22));

        Assert.InRange(Miss(outside), 0, Miss([]) / 4);
    }

    private static List<double[]> Scatter(double lower, double upper, int count = 30)
    {
        var random = new Random(1);
        double Draw() => lower + (upper - lower) * random.NextDouble();
        return [.. Enumerable.Range(0, count).Select(_ => new[] { Draw(), Draw() })];
    }

    /// <summary>The points asked for, each by a new driver that is told all before it.</summary>
    private static List<double[]> ByHand(RunRequest request, List<double[]> old, int count, Func<double[], double[]> run)
    {
        List<double[]> asked = [];
        while (asked.Count < count)
        {
            using var driver = new ManualDriver(request, CancellationToken.None);
            old.ForEach(point => driver.Told(0, request.Problem.Evaluate(point).ToScoredPoint()));
            foreach (var (index, point) in asked.Index())
            {
                driver.Requested(1 + index, point);
                driver.Told(1 + index, request.Problem.Evaluate(run(point)).ToScoredPoint());
            }

            asked.Add(driver.Next()!);
        }

        return asked;
    }

    private static GenerationReport OnSixteenWorkers(RunRequest request)
    {
        using var workers = new SimulatedWorkers(request.Problem, 16, new Random(1));
        using var driver = new AsynchronousDriver(request, workers, CancellationToken.None);
        return driver.Finish();
    }

    private static double Distance(ReadOnlySpan<double> point, double x, double y) => double.Hypot(point[0] - x, point[1] - y);

    private static Variable Order(int count) => new("order", new PermutationDomain("order", CombinatorialSearchTests.Items(count)));

    private static RunRequest Request(ProblemDefinition problem, int budget, int seed = 1) =>
        new(problem, Variant.Auto, seed, new StopRules { MaxEvaluations = budget });
}
