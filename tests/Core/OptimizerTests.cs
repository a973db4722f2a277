using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests;

public class OptimizerTests
{
    [Theory]
    [InlineData("Auto")]
    [InlineData("TGASO")]
    public void TheOrderOfTellingChangesNothing(string variant)
    {
        var request = Request(BuiltInProblems.Get("PressureVessel"), variant, 900);
        using var optimizer = new Optimizer(request);
        using var evaluator = new SerialEvaluator(request.Problem, CancellationToken.None);
        var random = new Random(1);
        var open = new List<Trial>();
        var numbers = new List<long>();
        while (optimizer.StopReason is null)
        {
            var asked = optimizer.Ask(random.Next(1, 4)).ToArray();
            open.AddRange(asked);
            numbers.AddRange(asked.Select(trial => trial.Number));
            if (open.Count > 0 && random.Next(3) > 0)
            {
                var trial = open[random.Next(open.Count)];
                open.Remove(trial);
                evaluator.Score(trial);
                optimizer.Tell([trial]);
            }
        }

        Assert.Equal(Enumerable.Range(1, 900).Select(number => (long)number), numbers);
        Assert.Equal(Runner.Last(request).Best!.Point, optimizer.Report(0).Best!.Point);
    }

    [Theory]
    [InlineData("Auto")]
    [InlineData("TGA")]
    public void AResultThatWasNeverAskedForCountsAndReachesTheSearch(string variant)
    {
        // Nothing leads to this pit, so only the observed point can.
        var problem = Box(6, 100, x => Bowl(x) < 900 ? Bowl(x) : 1000);
        using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
        using var driver = new BatchDriver(Request(problem, variant, 3000), evaluator, CancellationToken.None);
        driver.Optimizer.Observe([problem.Evaluate([9, 9, 9, 9, 9, 9]).ToScoredPoint()]);

        Assert.Equal(1, driver.Optimizer.Evaluations);
        Assert.InRange(driver.Finish().Best!.Value, 0, 300);
    }

    [Fact]
    public void APointOutsideTheRangesNeverBecomesTheAnswer()
    {
        var problem = Box(1, 0.5, Bowl);
        using var optimizer = new Optimizer(Request(problem, "Auto", 10));
        optimizer.Observe([problem.Evaluate([1]).ToScoredPoint()]);
        optimizer.Inherit([problem.Evaluate([1]).ToScoredPoint()]);
        Assert.Null(optimizer.Archive.Best);
    }

    private static RunRequest Request(ProblemDefinition problem, string variant, int budget) =>
        new(problem, Variant.Named(variant), 1, new StopRules { MaxEvaluations = budget });
}
