using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Core;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search.Bayesian;
using static TwinkleGa.Benchmarks.Problems.DesignSet;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>The models' own CPU time in their longest run, on problems up to their limits whose evaluations cost next to nothing.</summary>
internal sealed class ModelTimeCommand : ICommand
{
    private static readonly Case[] Cases =
    [
        new("10 reals", Times(10, Real(0, 4)), 0),
        new("32 reals, 27 constraints", Times(32, Real(0, 4)), 27),
        new("40 reals, 27 constraints", Times(40, Real(0, 4)), 27),
        new("40 integers, 27 constraints", Times(40, Whole(0, 4)), 27),
        new("20 reals, 20 integers, 27 constraints", [.. Times(20, Real(0, 4)), .. Times(20, Whole(0, 4))], 27),
        new("40 choices of 5, 27 constraints", Times(40, OneOfTexts(5)), 27),
        new("40 reals, 27 constraints, noise", Times(40, Real(0, 4)), 27, Noise: 1),
    ];

    public string Name => "model-time";

    public void Run(Options options) => Markdown.Table(
        $"The models' own time in {ModelBudget.MostPoints} evaluations",
        ["Problem", "CPU ms an evaluation", "Answer"],
        [.. Cases.Where(each => options.Includes(each.Name)).Select(each => Measure(each, options.FirstSeed))]);

    private static string[] Measure(Case each, int seed)
    {
        var request = new RunRequest(each.Define(seed), Variant.Default, seed, new StopRules { MaxEvaluations = ModelBudget.MostPoints });
        var (start, evaluations, least) = (Environment.CpuUsage.TotalTime, 0, double.PositiveInfinity);
        using var optimizer = new Optimizer(request);
        while (optimizer.StopReason is null)
        {
            var trials = optimizer.Ask();
            foreach (var trial in trials)
            {
                trial.CopyResult(request.Problem.Evaluate(trial.Point.ToArray()));
                least = trial.Feasible ? Math.Min(least, trial.Value) : least;
                evaluations++;
            }

            optimizer.Tell(trials);
        }

        return [each.Name, $"{(Environment.CpuUsage.TotalTime - start).TotalMilliseconds / evaluations:F1}", $"{least:F3}"];
    }

    private sealed record Case(string Name, Axis[] Axes, int Constraints, double Noise = 0)
    {
        /// <summary>A bowl whose bottom lies beyond many of the limits on weighted sums. The centre of the ranges meets them all.</summary>
        public ProblemDefinition Define(int seed)
        {
            var random = new RandomSource(seed);
            var bottom = Array.ConvertAll(Axes, _ => 4 * random.NextUniform());
            double Value(ReadOnlySpan<double> x) =>
                x.ToArray().Zip(bottom, (at, to) => Math.Cosh(at - to)).Sum() + Noise * random.NextNormal();
            var limits = Enumerable.Range(0, Constraints).Select(_ => Array.ConvertAll(Axes, _ => random.NextNormal()))
                .Select(weights => AtMost(x => x.ToArray().Zip(weights, (at, weight) => (at - 2) * weight).Sum(), Math.Sqrt(Axes.Length)));
            return SmallProblem.Define(Name, 0, Axes, Value, [.. limits]) with { KnownOptimum = null, Noisy = Noise > 0 };
        }
    }
}
