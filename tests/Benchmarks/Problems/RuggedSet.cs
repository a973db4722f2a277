using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Rugged, rotated and composite functions that played no part in tuning. Keep it that way.</summary>
internal static class RuggedSet
{
    private static readonly (string Name, Formula Landscape)[] Functions =
    [
        ("Weierstrass", z => Sum(z, Weierstrass) + 0.2 * ScalableFunctions.Sphere(z)),
        ("Ackley", Ackley),
        ("Levy", Levy),
        ("Bohachevsky", z => Graded(z, 3, v => v * v + 2 * (1 - Cos(3 * PI * v)))),
        ("ScaledRastrigin", z => Graded(z, 10, v => v * v + 6 * (1 - Cos(Tau * v)))),
        ("Alpine", z => Sum(z, v => Abs(v * Sin(2 * v)) + 0.3 * Abs(v))),
        ("Hybrid", Hybrid),
        ("RippledValley", z => Rosenbrock(z) / 100 + Sum(z, v => 1 - Cos(Tau * v))),
    ];

    public static IEnumerable<TestProblem> All(IReadOnlyList<int> dimensions, int seed) =>
        Functions.SelectMany((function, index) => dimensions.Select(dimension => FunctionSet.Create(
            $"Rotated{function.Name}", placement => placement.Rotated(function.Landscape), index + 100, dimension, seed)));

    private static double Weierstrass(double value) =>
        2 * (1 - Cos(PI * value)) + (1 - Cos(3 * PI * value)) + (1 - Cos(9 * PI * value)) / 2;
}
