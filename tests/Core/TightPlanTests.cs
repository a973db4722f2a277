using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public sealed class TightPlanTests
{
    private const int Side = 6;

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void KeepsManyEqualitiesMetUnderACostThatIsNotLinear(int seed)
    {
        // Each of 20 days needs one person on each of two shifts. The 40 duties of five people are even at eight each.
        NativeConstraint[] crews =
        [
            .. from day in Enumerable.Range(0, 20)
               from shift in Enumerable.Range(1, 2)
               select new NativeConstraint("crew", duties => duties.Slice(5 * day, 5).Count(shift), Relation.Equal, 1),
        ];
        var best = Solve(Problem(Choices(3, 100), Unevenness, crews), seed, 8_000).Best!;

        Assert.Equal((true, 5.0 * 8 * 8), (best.Feasible, best.Value));

        static double Unevenness(ReadOnlySpan<double> duties) =>
            duties.ToArray().Select((duty, place) => duty > 0 ? place % 5 : -1).Where(person => person >= 0)
                .GroupBy(person => person).Sum(own => Math.Pow(own.Count(), 2));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SolvesALinearPlanOnItsModel(int seed)
    {
        var best = Solve(Shipping(Freight), seed, 3_000).Best!;

        // Every load costs at least 0.1, and only the diagonal costs no more.
        Assert.True(best.Feasible);
        Assert.Equal(0.1 * Side * 70, best.Value, 1e-9);
    }

    [Fact]
    public void TakesNoValueFromAModelThatFailsNearTheOptimum()
    {
        // No random point is this cheap, so the cost passes for linear.
        static double Cost(ReadOnlySpan<double> loads) => Freight(loads) is var freight && freight < 100 ? 200 - freight : freight;
        var best = Solve(Shipping(Cost), 1, 10_000).Best!;

        Assert.True(best.Feasible);
        Assert.Equal(Cost(best.Point), best.Value);
        Assert.InRange(best.Value, 100, 103);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void FillsTheFewestBinsExactly(int seed)
    {
        // Eight triples of these sizes make 100 each.
        double[] sizes = [.. Enumerable.Range(0, 8).SelectMany(bin => new double[] { 20 + bin, 30 + 2 * bin, 50 - 3 * bin })];
        double Load(ReadOnlySpan<double> bins, int bin) => bins.ToArray().Zip(sizes).Sum(item => item.First == bin ? item.Second : 0);
        var fits = Enumerable.Range(0, 14).Select(bin => new NativeConstraint("fits", bins => Load(bins, bin), Relation.AtMost, 100));
        var problem = Problem(Choices(14, sizes.Length), bins => bins.ToArray().Distinct().Count(), [.. fits]);
        var best = Runner.Last(new RunRequest(problem, Variant.Auto, seed, new() { MaxEvaluations = 60_000, Target = 8 })).Best!;

        Assert.Equal((true, 8.0), (best.Feasible, best.Value));
    }

    [Fact]
    public void EndsItsLastCycleWithTheTimeAsWithACount()
    {
        // At an even pace, 99 % of the time is as good as a budget of so many evaluations.
        const int Evaluations = 8_000;
        var byCount = Values(new() { MaxEvaluations = Evaluations }, pace: 0);

        Assert.Equal(byCount, Values(new() { MaxSeconds = 0.5 }, pace: 0.99 / Evaluations));
        Assert.NotEqual(byCount, Values(new() { MaxSeconds = 0.5 }, pace: 0));

        static double Ruggedness(double[] levels) =>
            levels.Skip(1).Select((level, place) => Math.Sin(Math.Pow(900 * place + 30 * level + levels[place], 2))).Sum();

        static double[] Values(StopRules rules, double pace)
        {
            var problem = Problem(Choices(30, 50), levels => Ruggedness(levels.ToArray()));
            using var optimizer = new Optimizer(new RunRequest(problem, Variant.Auto, 1, rules));
            using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
            List<double> values = [];
            optimizer.Counted += trial => values.Add(trial.Value);
            while (optimizer.Evaluations < Evaluations)
            {
                optimizer.Setup.ShareOfTime = pace * optimizer.Evaluations;
                var trials = optimizer.Ask();
                Array.ForEach(trials.ToArray(), evaluator.Score);
                optimizer.Tell(trials);
            }

            return [.. values.Take(Evaluations)];
        }
    }

    private static Variable Choices(int values, int elements) =>
        new("x", new ChoiceDomain("x", new([.. Enumerable.Range(0, values).Cast<object>()]), elements));

    private static ProblemDefinition Problem(Variable variable, Formula cost, params NativeConstraint[] constraints) =>
        new("Test", new([variable]), new NativeObjective(cost, constraints));

    /// <summary>Each row of a square sends exactly 70, and each column takes exactly 70.</summary>
    private static ProblemDefinition Shipping(Formula cost)
    {
        var sums = Enumerable.Range(0, 2 * Side).Select(line => new NativeConstraint("sum", loads => Sum(loads, line), Relation.Equal, 70));
        return Problem(new("x", 0, 100, new NumberScale(Integer: true), Side * Side), cost, [.. sums]);

        static double Sum(ReadOnlySpan<double> loads, int line) =>
            loads.ToArray().Where((_, place) => place / Side == line || Side + place % Side == line).Sum();
    }

    private static double Freight(ReadOnlySpan<double> loads) =>
        loads.ToArray().Select((load, place) => load * (0.1 + Math.Abs(place / Side - place % Side))).Sum();

    private static GenerationReport Solve(ProblemDefinition problem, int seed, int budget) =>
        Runner.Last(new RunRequest(problem, Variant.Auto, seed, new() { MaxEvaluations = budget }));
}
