using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;
using static TwinkleGa.Benchmarks.Goals.GoalsProblem;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>Problems with several goals and constraints, or with goals and variables in awkward units.</summary>
internal static class ConstrainedProblems
{
    public static GoalsProblem WeldedBeam => Of(DesignProblems.WeldedBeamTradeoff(), [2.38, 0.00044], [36.5, 0.0158]);

    /// <summary>Osyczka and Kundu: the front runs along five different sets of active constraints.</summary>
    public static GoalsProblem Osyczka => Of("Osyczka", [new("x", [0, 0, 1, 0, 1, 0], [10, 10, 5, 6, 5, 10], dimension: 6)],
        [
            x => -25 * Square(x[0] - 2) - Square(x[1] - 2) - Square(x[2] - 1) - Square(x[3] - 4) - Square(x[4] - 1),
            x => Square(x[0]) + Square(x[1]) + Square(x[2]) + Square(x[3]) + Square(x[4]) + Square(x[5]),
        ],
        [-274, 4], [-42, 76],
        NotNegative(x => x[0] + x[1] - 2), NotNegative(x => 6 - x[0] - x[1]), NotNegative(x => 2 - x[1] + x[0]),
        NotNegative(x => 2 - x[0] + 3 * x[1]), NotNegative(x => 4 - Square(x[2] - 3) - x[3]),
        NotNegative(x => Square(x[4] - 3) + x[5] - 4));

    /// <summary>Tanaka: a wavy constraint breaks the front into pieces.</summary>
    public static GoalsProblem Tanaka => Of("Tanaka", [new("x", 0, PI, dimension: 2)], [x => x[0], x => x[1]], [0.04, 0.04], [1.04, 1.04],
        NotNegative(x => Square(x[0]) + Square(x[1]) - 1 - 0.1 * Cos(16 * Atan2(x[0], x[1]))),
        NotNegative(x => 0.5 - Square(x[0] - 0.5) - Square(x[1] - 0.5)));

    /// <summary>The volume of a truss of two bars, in cubic metres, against its stress in kilopascals.</summary>
    public static GoalsProblem Truss => Of("Truss", [new("Area", 1e-6, 0.01, dimension: 2), new("Height", 1, 3)],
        [x => x[0] * Sqrt(16 + Square(x[2])) + x[1] * Sqrt(1 + Square(x[2])), TrussStress], [0.004, 8432], [0.0514, 1e5],
        NotNegative(x => 1e5 - TrussStress(x)));

    /// <summary>A disc brake's mass against its stopping time, with a whole number of friction surfaces.</summary>
    public static GoalsProblem DiscBrake => Of("DiscBrake",
        [new("Inner", 55, 80), new("Outer", 75, 110), new("Force", 1000, 3000), new("Surfaces", 2, 20, new NumberScale(Integer: true))],
        [x => 4.9e-5 * Ring(x, 2) * (x[3] - 1), x => 9.82e6 * Ring(x, 2) / (x[2] * x[3] * Ring(x, 3))], [0.127, 2.07], [2.8, 16.7],
        NotNegative(x => x[1] - x[0] - 20), NotNegative(x => 30 - 2.5 * (x[3] + 1)), NotNegative(x => 0.4 - x[2] / (PI * Ring(x, 2))),
        NotNegative(x => 1 - 2.22e-3 * x[2] * Ring(x, 3) / Square(Ring(x, 2))),
        NotNegative(x => 2.66e-2 * x[2] * x[3] * Ring(x, 3) / Ring(x, 2) - 900));

    private static double Square(double value) => value * value;

    private static double TrussStress(ReadOnlySpan<double> x) =>
        Max(20 * Sqrt(16 + Square(x[2])) / (x[2] * x[0]), 80 * Sqrt(1 + Square(x[2])) / (x[2] * x[1]));

    private static double Ring(ReadOnlySpan<double> x, int power) => Pow(x[1], power) - Pow(x[0], power);
}
