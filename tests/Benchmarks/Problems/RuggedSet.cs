using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Rugged, rotated and composite functions. The held-out half has played no part in tuning. Keep it that way.</summary>
internal static class RuggedSet
{
    private static readonly (string Name, Formula Landscape)[] Tuning =
    [
        ("Weierstrass", z => Sum(z, Weierstrass) + 0.2 * ScalableFunctions.Sphere(z)),
        ("Ackley", Ackley),
        ("Levy", Levy),
        ("Bohachevsky", z => Graded(z, 3, v => v * v + 2 * (1 - Cos(3 * PI * v)))),
        ("ScaledRastrigin", z => Graded(z, 10, v => Ripple(v, 6))),
        ("Alpine", z => Sum(z, v => Abs(v * Sin(2 * v)) + 0.3 * Abs(v))),
        ("Hybrid", Hybrid),
        ("RippledValley", z => Rosenbrock(z) / 100 + Sum(z, v => 1 - Cos(Tau * v))),
    ];

    private static readonly (string Name, Formula Landscape)[] HeldOut =
    [
        ("SkewRastrigin", z => Sum(z, v => Ripple(v > 0 ? 2 * v : v, 8))),
        ("SteppedRastrigin", z => Sum(z, v => Ripple(Abs(v) > 0.5 ? Round(2 * v) / 2 : v, 10))),
        ("Wavy", z => Sum(z, v => 1 - Cos(6 * v) * Exp(-v * v / 8))),
        ("Salomon", z => Salomon(Sqrt(ScalableFunctions.Sphere(z)))),
        ("Sawtooth", z => Sum(z, v => v * v / 2 + 4 * Abs(v - Round(v)))),
        ("GriewankRosenbrock", z => SumOfPairs(z, GriewankRosenbrock)),
        ("RippledEllipsoid", z => Graded(z, 100, v => Ripple(2 * v, 3))),
        ("AckleyGriewank", z => Ackley(z[..(z.Length / 2)]) + Griewank(z[(z.Length / 2)..])),
    ];

    public static IEnumerable<TestProblem> All(IReadOnlyList<int> dimensions, int seed) =>
        Tuning.Concat(HeldOut).SelectMany((function, index) => dimensions.Select(dimension => FunctionSet.Create(
            $"Rotated{function.Name}", placement => placement.Rotated(function.Landscape), index + 100, dimension, seed)));

    public static bool IsHeldOut(TestProblem problem) => HeldOut.Any(function => problem.Name == $"Rotated{function.Name}");

    private static double Ripple(double value, double height) => value * value + height * (1 - Cos(Tau * value));

    private static double Salomon(double radius) => 1 - Cos(Tau * radius) + 0.1 * radius;

    private static double GriewankRosenbrock(double first, double second)
    {
        var valley = Rosenbrock([first, second]);
        return valley / 4000 + 1 - Cos(valley);
    }

    private static double Weierstrass(double value) =>
        2 * (1 - Cos(PI * value)) + (1 - Cos(3 * PI * value)) + (1 - Cos(9 * PI * value)) / 2;
}
