using CsCheck;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Core.Tests;

public class VerdictTests
{
    // From SciPy 1.10: permutation_test over every split of the ranks, since its exact Mann-Whitney ignores ties.
    [Theory]
    [InlineData(new[] { 1, 2, 3 }, new[] { 4, 5, 6 }, 0.1, 1)]
    [InlineData(new[] { 1, 4, 2, 9, 3 }, new[] { 8, 5, 7, 6, 10, 11, 12 }, 0.030303030303030304, 0.8857142857142858)]
    [InlineData(new[] { 1, 1, 2, 3, 3, 5 }, new[] { 3, 3, 4, 5, 5, 6, 6 }, 0.03613053613053613, 0.8571428571428571)]
    [InlineData(new[] { 1, 1, 1, 1, 1, 1, 2, 2 }, new[] { 1, 2, 2 }, 0.5575757575757576, 0.7083333333333334)]
    public void SmallSamplesAreExact(int[] first, int[] second, double pValue, double effectSize) =>
        AssertTest(pValue, effectSize, MannWhitney.Test(first, second));

    // From SciPy 1.10: mannwhitneyu, exact for the first and asymptotic for the others.
    [Theory]
    [InlineData(20, 20, 1000, 30.5, 0.030411256038764864, 0.7)]
    [InlineData(30, 30, 1000, 30.5, 0.06567125768912659, 0.638888888888889)]
    [InlineData(30, 45, 5, 1, 0.007620713502854788, 0.68)]
    [InlineData(100, 100, 11, 8, 1.44539195619098e-29, 0.9613)]
    public void LargerSamplesAgreeWithSciPy(int firstSize, int secondSize, int modulus, double shift, double pValue, double effectSize)
    {
        double[] Sample(int size, double offset) => [.. Enumerable.Range(0, size).Select(index => (7 * index % modulus) + offset)];

        AssertTest(pValue, effectSize, MannWhitney.Test(Sample(firstSize, 0), Sample(secondSize, shift)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(50)]
    public void NothingButTiesDecidesNothing(int size) => AssertTest(1, 0.5, MannWhitney.Test(new int[size], new int[size]));

    [Fact]
    public void SwappingTheSamplesMirrorsTheEffect() => Gen.Select(Gen.Int[0, 6].Array[1, 30], Gen.Int[0, 8].Array[1, 30]).Sample(
        (first, second) =>
        {
            var swapped = MannWhitney.Test(second, first);
            AssertTest(swapped.PValue, 1 - swapped.EffectSize, MannWhitney.Test(first, second));
        },
        seed: "0000000000aa", threads: 1);

    [Fact]
    public void HolmStepsDownAndNeverReorders() =>
        Assert.Equal([0.375, 0.078125, 0.375, 1, 0.375], Holm.Correct([0.125, 0.015625, 0.09375, 1, 0.15625]));

    [Fact]
    public void SuccessesBeatFeasibleRunsWhichBeatTheRest()
    {
        var feasible = new RunOutcome(
            "P", Maximize: true, "High", Seed: 1, Evaluations: 5, BestValue: 2, Feasible: true, Violation: 0, Succeeded: false);
        RunOutcome[] runs =
        [
            feasible with { Variant = "Far", Feasible = false, Violation = 2, BestValue = 99 },
            feasible with { Variant = "Near", Feasible = false, Violation = 1 },
            feasible with { Variant = "Low", BestValue = 1 },
            feasible,
            feasible with { Variant = "Tied", Evaluations = 9 },
            feasible with { Variant = "Slow", Succeeded = true, Evaluations = 900, BestValue = 9 },
            feasible with { Variant = "Quick", Succeeded = true, Evaluations = 800, BestValue = 8 },
        ];

        Assert.Equal([7, 6, 5, 3, 3, 2, 1], VariantRanking.Summarize(runs).Select(summary => summary.Rank));
    }

    // Copies of one variant differ by their seeds alone. Uncorrected, five rivals would raise an alarm in a sixth of the studies.
    [Theory]
    [InlineData(2, 8)]
    [InlineData(2, 30)]
    [InlineData(6, 25)]
    public void CopiesOfOneVariantAreSeldomCalledDifferent(int copies, int runs)
    {
        const int Studies = 600;
        var variant = Variant.Named("TGA") with { PopulationSize = 8 };
        var rules = new StopRules { MaxGenerations = 4, Target = 1 };
        var study = new Study([variant], Studies * copies * runs, FirstSeed: 1, rules, Tolerance: null);
        var outcomes = study.Plan(BuiltInProblems.Get("Sphere2"))
            .Select((request, index) => RunOutcome.From(Runner.Last(request)) with { Variant = $"Copy{index % copies}" });

        var alarms = outcomes.Chunk(copies * runs)
            .Count(chunk => VariantRanking.Summarize(chunk).Exists(summary => summary.Verdict is "Better" or "Worse"));

        // 5 % and two standard errors above; a test that never decides would fall below.
        Assert.InRange((double)alarms / Studies, 0.015, 0.05 + (2 * Math.Sqrt(0.05 * 0.95 / Studies)));
    }

    private static void AssertTest(double pValue, double effectSize, MannWhitney actual)
    {
        Assert.Equal(1, actual.PValue / pValue, 1e-9);
        Assert.Equal(effectSize, actual.EffectSize, 1e-12);
    }
}
