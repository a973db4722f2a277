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
        Define("Griewank6", 0, Times(6, Real(-6, 9)), x => Griewank(Mixed(x))),
        Define("Hartmann6", -3.322368011, Times(6, Real(0, 1)), x => Hartmann(x,
            [[10, 3, 17, 3.5, 1.7, 8], [0.05, 10, 17, 0.1, 8, 14], [3, 3.5, 1.7, 10, 17, 8], [17, 8, 0.05, 10, 0.1, 14]],
            [
                [1312, 1696, 5569, 124, 8283, 5886], [2329, 4135, 8307, 3736, 1004, 9991],
                [2348, 1451, 3522, 2883, 3047, 6650], [4047, 8828, 8732, 5743, 1091, 381],
            ])),
        Define("Rosenbrock4", 0, Times(4, Real(-3, 1.5)), Rosenbrock),
        Define("Shekel5", -10.15319968, Times(4, Real(0, 10)), Shekel),
        Define("RotatedEllipsoid8", 0, Times(8, Real(-5, 5)), x => Graded(Mixed(x), 100, Square)),
        Define("StyblinskiTang5", -195.8308285, Times(5, Real(-5, 5)), x => Sum(x, v => (Pow(v, 4) - 16 * v * v + 5 * v) / 2)),
        Define("Levy5", 0, Times(5, Real(-7, 12)), x => Levy(Shifted(x))),
        Define("Ackley4", 0, Times(4, Real(-6, 10)), x => Ackley(Shifted(x))),
        Define("LogCosh12", 0, Times(12, Real(-4, 4)), x => Graded(Mixed(x), 10, v => Log(Cosh(v)))),
        Define("DixonPrice6", 0, Times(6, Real(-1.5, 2.5)), DixonPrice),
        Define("Zakharov10", 0, Times(10, Real(-4, 4)), x => Zakharov(Shifted(x))),
        Define("Rastrigin3", 0, Times(3, Real(-4, 5)), x => Sum(Shifted(x), v => 10 + v * v - 10 * Cos(Tau * v))),
        Define("Schwefel9", 0, Times(9, Real(-4, 4)), x => SquaredPartialSums(Shifted(x))),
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

    private static double DixonPrice(ReadOnlySpan<double> x)
    {
        var point = x.ToArray();
        return Square(x[0] - 1) + point.Skip(1).Select((value, before) => (before + 2) * Square(2 * value * value - point[before])).Sum();
    }

    private static double Zakharov(double[] x)
    {
        var square = Square(x.Select((value, index) => (index + 1) * value / 2).Sum());
        return Sum(x, Square) + square + square * square;
    }

    private static double SquaredPartialSums(double[] x) => Enumerable.Range(1, x.Length).Sum(count => Square(x.Take(count).Sum()));

    private static double Shekel(ReadOnlySpan<double> x)
    {
        var point = x.ToArray();
        (double Odd, double Even, double Width)[] pits = [(4, 4, 0.1), (1, 1, 0.2), (8, 8, 0.2), (6, 6, 0.4), (3, 7, 0.4)];
        double Distance(double odd, double even) => point.Select((value, index) => Square(value - (index % 2 == 0 ? odd : even))).Sum();
        return -pits.Sum(pit => 1 / (pit.Width + Distance(pit.Odd, pit.Even)));
    }

    private static double Hartmann(ReadOnlySpan<double> x, double[][] widths, double[][] centres)
    {
        var point = x.ToArray();
        double Exponent(int pit) => point.Select((value, index) => widths[pit][index] * Square(value - centres[pit][index] / 1e4)).Sum();
        return -HartmannDepths.Select((depth, pit) => depth * Exp(-Exponent(pit))).Sum();
    }
}
