using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Mechanical designs.</summary>
internal static class EngineeringProblems
{
    // Density in kg/m3, yield stress and stiffness in Pa, and price for one kg. The figures are made up.
    private static readonly (double Density, double Yield, double Stiffness, double Price)[] Materials =
    [
        (2700, 2.7e8, 7e10, 2.2), (7850, 2.5e8, 2.1e11, 1), (4430, 8.8e8, 1.14e11, 9),
        (1600, 6e8, 1.35e11, 6), (7850, 6.9e8, 2.1e11, 1.15), (8500, 2e8, 1e11, 5),
    ];

    public static TestProblem[] All => [Spring, SpeedReducer, GearTrain, Tube];

    private static TestProblem Spring => Design(nameof(Spring), 0.01266523279, [0.0516890611, 0.3567177398, 11.2889657516],
        [Real(0.05, 2), Real(0.25, 1.3), Real(2, 15)],
        x => (x[2] + 2) * x[1] * x[0] * x[0],
        AtLeast(x => Cube(x[1]) * x[2] / (71785 * Square(x[0] * x[0])), 1),
        AtMost(x => x[1] * (4 * x[1] - x[0]) / (12566 * Cube(x[0]) * (x[1] - x[0])) + 1 / (5108 * x[0] * x[0]), 1),
        AtLeast(x => 140.45 * x[0] / (x[1] * x[1] * x[2]), 1),
        AtMost(x => x[0] + x[1], 1.5));

    private static TestProblem SpeedReducer => Design(nameof(SpeedReducer), 2994.471066,
        [3.5, 0.7, 17, 7.3, 7.7153199115, 3.3502146661, 5.2866544650],
        [Real(2.6, 3.6), Real(0.7, 0.8), Whole(17, 28), Real(7.3, 8.3), Real(7.3, 8.3), Real(2.9, 3.9), Real(5, 5.5)],
        x => 0.7854 * x[0] * x[1] * x[1] * (3.3333 * x[2] * x[2] + 14.9334 * x[2] - 43.0934) - 1.508 * x[0] * (x[5] * x[5] + x[6] * x[6])
            + 7.4777 * (Cube(x[5]) + Cube(x[6])) + 0.7854 * (x[3] * x[5] * x[5] + x[4] * x[6] * x[6]),
        [
            AtLeast(x => x[0] * x[1] * x[1] * x[2], 27),
            AtLeast(x => x[0] * Square(x[1] * x[2]), 397.5),
            AtLeast(x => x[1] * x[2] * Square(x[5] * x[5]) / Cube(x[3]), 1.93),
            AtLeast(x => x[1] * x[2] * Square(x[6] * x[6]) / Cube(x[4]), 1.93),
            AtMost(x => Sqrt(Square(745 * x[3] / (x[1] * x[2])) + 16.9e6) / (0.1 * Cube(x[5])), 1100),
            AtMost(x => Sqrt(Square(745 * x[4] / (x[1] * x[2])) + 157.5e6) / (0.1 * Cube(x[6])), 850),
            AtMost(x => x[1] * x[2], 40),
            .. Between(5, x => x[0] / x[1], 12),
            AtLeast(x => x[3] - 1.5 * x[5], 1.9),
            AtLeast(x => x[4] - 1.1 * x[6], 1.9),
        ]);

    private static TestProblem GearTrain => Design(nameof(GearTrain), 1.643428474e-6, [16, 19, 43, 49],
        Times(4, Whole(12, 60)),
        x => Abs(1 / 6.931 - x[0] * x[1] / (x[2] * x[3])));

    /// <summary>The cheapest thin column, 2 m long, under 400 kN: a radius, a wall and a material, in SI units.</summary>
    private static TestProblem Tube
    {
        get
        {
            const double Load = 4e5, Length = 2;
            var steel = Materials[4];
            var area = Load / steel.Yield;
            return Design(nameof(Tube), steel.Price * steel.Density * Length * area, [0.055, 1.000000001 * area / (Tau * 0.055), 4],
                [Real(0.005, 0.5), Real(1e-4, 0.02), OneOf(Materials.Length)],
                x => Materials[(int)x[2]].Price * Materials[(int)x[2]].Density * Length * Tau * x[0] * x[1],
                AtMost(x => Load / (Tau * x[0] * x[1]) - Materials[(int)x[2]].Yield, 0),
                AtLeast(x => Cube(PI * x[0]) * x[1] * Materials[(int)x[2]].Stiffness / (Length * Length), Load),
                AtMost(x => x[0] / x[1], 35));
        }
    }
}
