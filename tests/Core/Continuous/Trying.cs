using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Continuous;

namespace TwinkleGa.Core.Tests.Continuous;

/// <summary>Shorthand for the problems and runs of the continuous search's tests.</summary>
internal static class Trying
{
    /// <summary>Auto itself would give a small budget to the models.</summary>
    public static Variant ContinuousOnly { get; } = Variant.Auto with { Algorithm = new ContinuousAlgorithm() };

    public static ProblemDefinition Box(int size, double bound, Formula value, params NativeConstraint[] constraints) =>
        new("Test", new SearchSpace([new Variable("x", -bound, bound, dimension: size)]), new NativeObjective(value, constraints));

    public static GenerationReport Last(ProblemDefinition problem, int seed, long? budget = null, double? target = null) =>
        Runner.Last(new RunRequest(problem, ContinuousOnly, seed, new StopRules { MaxEvaluations = budget, Target = target }));

    public static void AssertReaches(ProblemDefinition problem, double target, long budget) =>
        Assert.All(Enumerable.Range(1, 5), seed => Assert.Equal(StopReason.Target, Last(problem, seed, budget, target).StopReason));

    public static double Sum(ReadOnlySpan<double> x, Func<double, int, double> term)
    {
        var sum = 0.0;
        for (var index = 0; index < x.Length; index++)
        {
            sum += term(x[index], index);
        }

        return sum;
    }

    public static double Square(double value) => value * value;

    public static double Bowl(ReadOnlySpan<double> x) => Sum(x, (value, _) => Square(value - 1));

    public static double Ripples(ReadOnlySpan<double> x) => Bowl(x) + Sum(x, (value, _) => 10 - 10 * Math.Cos(Math.Tau * value));

    private sealed record ContinuousAlgorithm : Algorithm
    {
        public override bool IsPublished => false;

        public override long? DefaultGenerations(Variant variant, ProblemDefinition problem) => null;

        public override ISearch CreateSearch(Variant variant, SearchSetup setup) =>
            setup.Cache.KeepsAll ? new ExhaustiveSearch(new ContinuousSearch(setup), setup) : new ContinuousSearch(setup);
    }
}
