using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using static System.Math;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Everyday models on made-up data with 1 % of noise. Each seed draws the units of both columns, from 1e-6 to 1e6.</summary>
internal static class ModelSet
{
    private const double NoiseShare = 0.01;

    public static readonly Model[] Tuning =
    [
        new("Decay", 0, 10, 30, (p, x) => p[0] * Exp(-p[1] * x) + p[2], (x, y) => [5 * y, 0.4 / x, y]),
        new("TwoDecays", 0, 50, 100, (p, x) => p[0] * Exp(-x / p[1]) + p[2] * Exp(-x / p[3]), (x, y) => [5 * y, 1.5 * x, 2 * y, 20 * x]),
        new("Saturation", 0.1, 20, 12, (p, x) => p[0] * x / (p[1] + x), (x, y) => [3 * y, 2.5 * x]),
        new("LogisticOnTimestamps", 1.7e9, 1.7e9 + 1800, 31, (p, x) => p[0] / (1 + Exp((p[1] - x) / p[2])),
            (x, y) => [80 * y, (1.7e9 + 800) * x, 150 * x]),
        new("NarrowPeak", 400, 800, 200, (p, x) => p[0] + p[1] * Bell(x, p[2], p[3]), (x, y) => [y, 5 * y, 656.3 * x, 2 * x]),
        new("TwoPeaks", 0, 100, 100, (p, x) => p[0] * Bell(x, p[1], p[2]) + p[3] * Bell(x, p[4], p[5]),
            (x, y) => [4 * y, 30 * x, 3 * x, 2 * y, 71 * x, 6 * x]),
        new("Sine", 0, 10, 200, (p, x) => p[0] * Sin(p[1] * x + p[2]) + p[3], (x, y) => [2 * y, 23.4 / x, 1, 5 * y]),
        new("DipOnASlope", 1000, 1100, 100, (p, x) => p[0] + p[1] * x - p[2] / (1 + Pow((x - p[3]) / p[4], 2)),
            (x, y) => [-40 * y, 0.1 * y / x, 2 * y, 1062 * x, 1.5 * x]),
        new("PowerLaw", 1, 100, 25, (p, x) => p[0] * Pow(x, p[1]) + p[2], (x, y) => [2 * y / Pow(x, 0.6), 0.6, 3 * y]),
        new("Arrhenius", 300, 400, 15, (p, x) => p[0] * Exp(-p[1] / x), (x, y) => [1e7 * y, 5000 * x]),
    ];

    /// <summary>These played no part in tuning.</summary>
    public static readonly Model[] HeldOut =
    [
        new("Gompertz", 0, 30, 31, (p, x) => p[0] * Exp(-p[1] * Exp(-p[2] * x)), (x, y) => [9 * y, 6, 0.25 / x]),
        new("Hill", 0.2, 40, 40, (p, x) => p[0] + (p[1] - p[0]) / (1 + Pow(p[2] / x, p[3])), (x, y) => [y, 8 * y, 7 * x, 2.2]),
        new("RingDown", 0, 5, 150, (p, x) => p[0] * Exp(-x / p[1]) * Cos(Tau * p[2] * x + p[3]), (x, y) => [3 * y, 1.8 * x, 4.3 / x, 0.7]),
        new("Weibull", 0.5, 60, 40, (p, x) => p[0] * (1 - Exp(-Pow(x / p[1], p[2]))), (x, y) => [y, 22 * x, 2.6]),
        new("Absorption", 0, 24, 25, (p, x) => p[0] * (Exp(-p[1] * x) - Exp(-p[2] * x)), (x, y) => [10 * y, 0.15 / x, 1.2 / x]),
        new("Resonance", 50, 150, 80, (p, x) => p[0] / Sqrt(Pow(1 - x * x / (p[1] * p[1]), 2) + Pow(x / (p[1] * p[2]), 2)),
            (x, y) => [y, 93 * x, 14]),
        new("StepOnYears", 1990, 2025, 36, (p, x) => p[0] + p[1] * Tanh((x - p[2]) / p[3]), (x, y) => [10 * y, 3 * y, 2011.4 * x, 2 * x]),
        new("SeasonAndTrend", 0, 120, 121, (p, x) => p[0] + p[1] * x + p[2] * Sin(Tau * (x - p[3]) / p[4]),
            (x, y) => [300 * y, 0.2 * y / x, 3 * y, 2 * x, 12 * x]),
        new("LogNormalPeak", 1, 200, 80, (p, x) => p[0] * Bell(Log(x / p[1]), 0, p[2]), (x, y) => [6 * y, 35 * x, 0.4]),
        new("ThreePeaks", 0, 60, 120, (p, x) => p[0] * Bell(x, p[1], p[2]) + p[3] * Bell(x, p[4], p[5]) + p[6] * Bell(x, p[7], p[8]),
            (x, y) => [3 * y, 12 * x, 2 * x, 5 * y, 31 * x, 3 * x, 2 * y, 40 * x, 1.5 * x]),
    ];

    private static double Bell(double x, double centre, double width) => Exp(-0.5 * (x - centre) * (x - centre) / (width * width));

    /// <param name="Truth">The parameters, given the units of x and y.</param>
    internal sealed record Model(string Name, double From, double To, int Rows, Curve Curve, Func<double, double, double[]> Truth)
    {
        /// <summary>The problem, whose known optimum is the cost of the true parameters. The best fit costs a little less.</summary>
        /// <param name="hasRanges">Whether each parameter runs from 0 to between 3 and 1,000 times its value, or has no range.</param>
        public ProblemDefinition Draw(int seed, bool hasRanges)
        {
            var random = new RandomSource(-seed);
            double Decades(double least, double most) => Pow(10, least + (most - least) * random.NextUniform());

            var xUnit = Decades(-6, 6);
            var truth = Truth(xUnit, Decades(-6, 6));
            double[] xs = [.. Enumerable.Range(0, Rows).Select(row => xUnit * (From + (To - From) * row / (Rows - 1)))];
            var exact = Array.ConvertAll(xs, x => Curve(truth, x));
            var deviation = NoiseShare * (exact.Max() - exact.Min());
            var fit = new CurveFit(Curve, xs, Array.ConvertAll(exact, y => y + deviation * random.NextNormal()));
            var variables = truth.Select(value => value * Decades(0.5, 3)).Select((far, index) => hasRanges
                ? new Variable($"p{index}", Min(0, far), Max(0, far))
                : new Declaration().ToVariable($"p{index}"));
            var problem = new ProblemDefinition(Name, new SearchSpace([.. variables]), fit);
            return problem with { KnownOptimum = problem.Evaluate(truth).Value };
        }
    }
}
