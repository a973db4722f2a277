using TwinkleGa.Benchmarks.Problems;
using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;
using static TwinkleGa.Benchmarks.SmallBudgets.SmallProblem;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>The literature's test functions. Boxes are lopsided wherever the usual one has the optimum at its centre.</summary>
internal static class SmoothProblems
{
    private static readonly double[] HartmannDepths = [1, 1.2, 3, 3.2];

    public static ProblemDefinition[] All =>
    [
        Define("Branin", 0.397887358, [Real(-5, 10), Real(0, 15)],
            x => Square(x[1] - 5.1 / Square(Tau) * x[0] * x[0] + 5 / PI * x[0] - 6) + 10 * (1 - 1 / (8 * PI)) * Cos(x[0]) + 10),
        Define("GoldsteinPrice", 3, Times(2, Real(-2, 2)),
            x => (1 + Square(x[0] + x[1] + 1) * (19 - 14 * (x[0] + x[1]) + 3 * Square(x[0] + x[1])))
                * (30 + Square(2 * x[0] - 3 * x[1]) * (18 - 16 * (2 * x[0] - 3 * x[1]) + 3 * Square(2 * x[0] - 3 * x[1])))),
        Define("SixHumpCamel", -1.031628453, [Real(-2, 3), Real(-2, 1.5)],
            x => (4 - 2.1 * x[0] * x[0] + Pow(x[0], 4) / 3) * x[0] * x[0] + x[0] * x[1] + 4 * (x[1] * x[1] - 1) * x[1] * x[1]),
        Define("Hartmann6", -3.322368011, Times(6, Real(0, 1)), x => Hartmann(x,
            [[10, 3, 17, 3.5, 1.7, 8], [0.05, 10, 17, 0.1, 8, 14], [3, 3.5, 1.7, 10, 17, 8], [17, 8, 0.05, 10, 0.1, 14]],
            [
                [1312, 1696, 5569, 124, 8283, 5886], [2329, 4135, 8307, 3736, 1004, 9991],
                [2348, 1451, 3522, 2883, 3047, 6650], [4047, 8828, 8732, 5743, 1091, 381],
            ])),
        Define("Rosenbrock4", 0, Times(4, Real(-3, 1.5)), Rosenbrock),
        Define("Hartmann3", -3.862779787, Times(3, Real(0, 1)), x => Hartmann(x,
            [[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]],
            [[3689, 1170, 2673], [4699, 4387, 7470], [1091, 8732, 5547], [381, 5743, 8828]])),
        Define("RotatedEllipsoid8", 0, Times(8, Real(-5, 5)), x => Graded(Mixed(x), 100, Square)),
        Define("StyblinskiTang5", -195.8308285, Times(5, Real(-5, 5)), x => Sum(x, v => (Pow(v, 4) - 16 * v * v + 5 * v) / 2)),
        Define("Levy5", 0, Times(5, Real(-7, 12)), x => Levy(Shifted(x))),
        Define("Ackley4", 0, Times(4, Real(-6, 10)), x => Ackley(Shifted(x))),
        Define("LogCosh12", 0, Times(12, Real(-4, 4)), x => Graded(Mixed(x), 10, v => Log(Cosh(v)))),
        Define("DifferentPowers7", 0, Times(7, Real(-4, 4)), x => Square(DifferentPowers(Mixed(x)))),
    ];

    /// <summary>Moves the optimum from 0 by up to 2 along each axis.</summary>
    private static double[] Shifted(ReadOnlySpan<double> x) => [.. x.ToArray().Select((value, index) => value - 2 * Sin(1 + 2.3 * index))];

    /// <summary>Shifts, and then rotates by the discrete cosine transform.</summary>
    private static double[] Mixed(ReadOnlySpan<double> x)
    {
        var shifted = Shifted(x);
        var size = shifted.Length;
        double Row(int row) => shifted.Select((value, column) => value * Cos(PI * (row + 0.5) * (column + 0.5) / size)).Sum();
        return [.. Enumerable.Range(0, size).Select(row => Sqrt(2.0 / size) * Row(row))];
    }

    private static double Hartmann(ReadOnlySpan<double> x, double[][] widths, double[][] centres)
    {
        var point = x.ToArray();
        double Exponent(int pit) => point.Select((value, index) => widths[pit][index] * Square(value - centres[pit][index] / 1e4)).Sum();
        return -HartmannDepths.Select((depth, pit) => depth * Exp(-Exponent(pit))).Sum();
    }
}
