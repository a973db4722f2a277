using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Core.Tests;

/// <summary>The figures come from 400 runs of an independent program that takes the same readings of the paper.</summary>
public class ReferenceFigureTests
{
    private const int Runs = 60;

    [Theory]
    [InlineData("MultiPeak", "SGA", -9.558098, 0.9825)]
    [InlineData("MultiPeak", "SGAU", -9.557989, 0.7625)]
    [InlineData("Sine", "SGA", -9.404473, 0)]
    [InlineData("Sine", "TGAU", -9.640109, 0.0225)]
    [InlineData("NonlinearQuadratic", "TGASO", 24.398385, 0.1575)]
    [InlineData("WeldedBeam", "SGA", 2.341389, 0.14)]
    [InlineData("WeldedBeam", "TGA", 2.340460, 0.5725)]
    [InlineData("WeldedBeam", "TGASOU", 2.714150, 0)]
    [InlineData("PressureVessel", "SGA", 6060.158205, 0.8675)]
    [InlineData("PressureVessel", "TGAU", 6416.003757, 0)]
    public void VariantsAgreeWithTheReference(string problem, string variant, double median, double successShare)
    {
        var requests = new Study([Variant.Named(variant)], Runs, FirstSeed: 1, new StopRules(), Tolerance: null)
            .Plan(BuiltInProblems.Get(problem));
        var runs = Runner.OnTwoThreads(requests[0].Problem).RunAll(requests, _ => { }, TestContext.Current.CancellationToken)
            .Select(RunOutcome.From).ToList();

        AssertShare(0.5, runs.Count(run => run.BestValue < median));
        AssertShare(successShare, runs.Count(run => run.Succeeded));
    }

    // Three standard errors of the difference between our sample and the reference's.
    private static void AssertShare(double expected, int count)
    {
        var margin = 3 * Math.Sqrt(Math.Max(expected * (1 - expected), 0.005) * (1.0 / Runs + 1.0 / 400));
        Assert.InRange((double)count / Runs, expected - margin, expected + margin);
    }
}
