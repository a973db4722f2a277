using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Randomness;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests;

/// <summary>Problems that between them reach every part of every search.</summary>
internal static class PinnedProblems
{
    private static readonly NumberScale Whole = new(Integer: true);

    private static readonly Dictionary<string, Func<ProblemDefinition>> Makers = new()
    {
        ["MultiPeak"] = PaperProblems.MultiPeak,
        ["Sine"] = PaperProblems.Sine,
        ["NonlinearQuadratic"] = PaperProblems.NonlinearQuadratic,
        ["WeldedBeam"] = DesignProblems.WeldedBeam,
        ["PressureVessel"] = DesignProblems.PressureVessel,
        ["Rosenbrock150"] = () => BuiltInProblems.Get("Rosenbrock150"),
        ["Equality"] = () => Box(6, 3, x => x.ToArray().Max(), new NativeConstraint("", Bowl, Relation.Equal, 2)),
        ["Failing"] = () => Box(3, 2, x => Bowl(x) > 2 ? double.NaN : x[0] + x[1] + x[2]) with { Maximize = true },
        ["PassOrFail"] = () => Box(3, 5, Ripples, new NativeConstraint("", x => x[0] > 2 ? 1 : 0, Relation.Holds, 1)),
        ["Mixed"] = Mixed,
        ["Knapsack"] = Knapsack,
        ["SmallGrid"] = () => Runner.Problem(Ripples, new Variable("x", 0, 6, Whole, dimension: 3)),
        ["Noisy"] = () => Noisy(3),
        ["NoisyWide"] = () => Noisy(9),
        ["Fit"] = () => new("Peaks", new SearchSpace(TwoPeaks.Variables), new TwoPeaks()),
    };

    public static IEnumerable<string> Names => Makers.Keys;

    /// <param name="watch">Sees each point that is scored.</param>
    public static ProblemDefinition Create(string name, Action<ReadOnlySpan<double>> watch)
    {
        var problem = Makers[name]();
        return problem with { Objective = new WatchedObjective(problem.Objective, watch), ConstraintTolerance = new(1e-6) };
    }

    private static ProblemDefinition Mixed() => Runner.Problem(
        x => Square(Math.Log10(x[0] * x[1] / 0.064)) + Square(Math.Log2(x[1] / 64)) + Square(x[2] - 0.7) + (x[3] == 2 ? 0 : 0.2),
        new Variable("rate", 1e-8, 1, new NumberScale(LogScale: true)),
        new Variable("batch", 1, 4096, new NumberScale(Integer: true, LogScale: true)),
        new Variable("share", 0, 1, new NumberScale(Step: 0.1)),
        new Variable("method", ["a", "b", "c", "d"]));

    private static ProblemDefinition Knapsack()
    {
        var weight = new NativeConstraint("", x => Sum(x, (taken, item) => taken * (5 + item * 7 % 23)), Relation.AtMost, 120);
        var price = new NativeObjective(x => Sum(x, (taken, item) => taken * (3 + item * 11 % 31)), weight);
        return new("Knapsack", new SearchSpace([new Variable("take", 0, 1, Whole, dimension: 20)]), price) { Maximize = true };
    }

    private static ProblemDefinition Noisy(int size)
    {
        var random = new RandomSource(-1);
        return Box(size, 5, x => Bowl(x) + random.NextNormal(), new NativeConstraint("", x => x[0], Relation.AtLeast, 2))
            with
        { Noisy = true };
    }

    private sealed class WatchedObjective(Objective inner, Action<ReadOnlySpan<double>> watch) : Objective
    {
        public override EvaluatorKind Kind => inner.Kind;

        public override IReadOnlyList<string> Constraints => inner.Constraints;

        public override IFit? Fit => inner.Fit;

        public override Scorer CreateScorer(CancellationToken cancellation) => new WatchedScorer(inner.CreateScorer(cancellation), watch);
    }

    private sealed class WatchedScorer(Scorer inner, Action<ReadOnlySpan<double>> watch) : Scorer
    {
        public override void Score(Trial trial)
        {
            watch(trial.Point);
            inner.Score(trial);
        }
    }
}
