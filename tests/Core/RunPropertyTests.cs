using CsCheck;
using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public class RunPropertyTests
{
    private static readonly Gen<(SearchSpace, Variant, long, bool)> Runs =
        Gen.Select(Generators.Spaces, Gen.Int[0, Variant.All.Count - 1].Select(index => Variant.All[index]), Gen.Long, Gen.Bool);

    [Fact]
    public void EveryCallIsAllowedAndCountedAndTheBestIsTheBestOfThem() => Runs.ForAll(120, sample =>
    {
        var (space, variant, seed, maximize) = sample;
        var values = new List<double>();
        var objective = new NativeObjective(point =>
        {
            Generators.AssertAllowed(space, point);
            values.Add(values.Count % 7 == 3 ? double.NaN : point.ToArray().Sum(Math.Sin));
            return values[^1];
        });
        var problem = new ProblemDefinition("Test", space, objective) { Maximize = maximize };

        var request = new RunRequest(problem, variant with { PopulationSize = 12 }, seed, new StopRules { MaxEvaluations = 157 });
        var rows = Runner.Rows(request);

        var ranOutOfPoints = new ResultCache(problem).KeepsAll && rows[^1].StopReason is StopReason.Stall or StopReason.Exhausted;
        Assert.True(ranOutOfPoints ? values.Count <= 157 : (values.Count, rows[^1].StopReason) == (157, StopReason.MaxEvaluations));
        Assert.Equal(values.Count, rows[^1].Evaluations);
        Assert.All(rows, row =>
        {
            var seen = values.Take((int)row.Evaluations).Where(double.IsFinite).ToList();
            Assert.Equal(maximize ? seen.Max() : seen.Min(), row.Best!.Value);
            Assert.Equal(row.Evaluations - seen.Count, row.Failures);
            Assert.InRange(row.Diversity, 0, 1);
        });
    });

    [Fact]
    public void ThePapersVariantsStartFromTheSamePopulation()
    {
        var vessel = BuiltInProblems.Get("PressureVessel");
        var starts = Variant.Paper.Select(variant =>
            Runner.Rows(new RunRequest(vessel, variant, 5, new StopRules { MaxGenerations = 1 }), includePopulation: true)[0]
                .Population!.SelectMany(individual => individual.Point).ToArray()).ToList();
        Assert.Equal(400 * 4, starts[0].Length);
        Assert.All(starts, start => Assert.Equal(starts[0], start));
    }

    [Theory]
    [InlineData("Sine", 120_160)]
    [InlineData("WeldedBeam", 21_692)]
    [InlineData("PressureVessel", 21_784)]
    public void ARunStaysWithinThePapersCount(string problem, int papersCount)
    {
        var last = Runner.Last(new RunRequest(BuiltInProblems.Get(problem), Variant.Named("TGASO"), 1, new StopRules()));
        Assert.InRange(last.Evaluations, 0.9 * papersCount, papersCount);
    }

    [Fact]
    public void AGenerationAllocatesNothing()
    {
        var request = new RunRequest(BuiltInProblems.Get("PressureVessel"), Variant.Named("TGASO"), 1, new StopRules());
        using var evaluator = new SerialEvaluator(request.Problem, CancellationToken.None);
        using var run = new BatchDriver(request, evaluator, CancellationToken.None);
        run.Advance();
        run.Advance();

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var generation = 0; generation < 50; generation++)
        {
            run.Advance();
        }

        // Until it is optimized, .NET's own AsMemory boxes one integer.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50 * 24);
    }

    [Theory]
    [InlineData("MultiPeak", 7.8960361, 15.0)]
    [InlineData("Sine", 2.2195435, 1.5707963, 1.2827966, 1.923748, 1.720696, 1.5707963, 1.4542887, 1.756192, 1.65576, 1.5707963)]
    [InlineData("NonlinearQuadratic", 2.171996, 2.363683, 8.773926, 5.095984, 0.9906548, 1.430574, 1.321644, 9.828726, 8.280092, 8.375927)]
    [InlineData("WeldedBeam", 0.2536425, 7.1414649, 7.1038528, 0.2536425)]
    [InlineData("WeldedBeamClassic", 0.2443690, 6.2175201, 8.2914718, 0.2443690)]
    [InlineData("PressureVessel", 0.8125, 0.4375, 42.0984456, 176.6365958)]
    [InlineData("Sphere2", 0.0, 0.0)]
    [InlineData("Rosenbrock3", 1.0, 1.0, 1.0)]
    [InlineData("Rastrigin2", 0.0, 0.0)]
    [InlineData("Ackley2", 0.0, 0.0)]
    public void EachBuiltInProblemHasItsKnownOptimum(string name, params double[] point)
    {
        var problem = BuiltInProblems.Get(name);
        var trial = problem.Evaluate(point);
        Assert.Equal(problem.KnownOptimum!.Value, trial.Value, 1e-6 * Math.Abs(trial.Value));
        Assert.All(trial.Comparisons.ToArray(), comparison =>
            Assert.InRange(comparison.Violation, 0, 2e-5 * Math.Max(1, Math.Abs(comparison.Right))));
    }
}
