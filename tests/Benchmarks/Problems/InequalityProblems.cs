using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Problems of the CEC 2006 collection that have inequalities only, under their numbers there.</summary>
internal static class InequalityProblems
{
    public static TestProblem[] All => [G01, G02, G04, G06, G08, G09, G10, G12Moved, G18, G24];

    private static TestProblem G01 => Design(nameof(G01), -15, [1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 3, 3, 1],
        [.. Times(9, Real(0, 1)), .. Times(3, Real(0, 100)), Real(0, 1)],
        x => 5 * Sum(x[..4], v => v - v * v) - Sum(x[4..], v => v),
        AtMost(x => 2 * x[0] + 2 * x[1] + x[9] + x[10], 10),
        AtMost(x => 2 * x[0] + 2 * x[2] + x[9] + x[11], 10),
        AtMost(x => 2 * x[1] + 2 * x[2] + x[10] + x[11], 10),
        AtMost(x => x[9] - 8 * x[0], 0),
        AtMost(x => x[10] - 8 * x[1], 0),
        AtMost(x => x[11] - 8 * x[2], 0),
        AtMost(x => x[9] - 2 * x[3] - x[4], 0),
        AtMost(x => x[10] - 2 * x[5] - x[6], 0),
        AtMost(x => x[11] - 2 * x[7] - x[8], 0));

    private static TestProblem G02 => Design(nameof(G02), -0.8036191041,
        [
            3.16246061572, 3.12833142813, 3.09479212989, 3.06145059523, 3.02792915886, 2.99382606702,
            2.95866871765, 2.92184227312, 0.49482511457, 0.48835711005,
            0.48231642712, 0.47664475093, 0.47129550835, 0.46623099264,
            0.46142004984, 0.45683664767, 0.45245876903, 0.44826762242, 0.44424700959, 0.44038285956,
        ],
        Times(20, Real(0, 10)),
        x =>
        {
            var (sum, product, spread) = (0.0, 2.0, 0.0);
            for (var i = 0; i < x.Length; i++)
            {
                var wave = Square(Cos(x[i]));
                (sum, product, spread) = (sum + wave * wave, product * wave, spread + (i + 1) * x[i] * x[i]);
            }

            return -Abs(sum - product) / Sqrt(spread);
        },
        AtLeast(Product, 0.75),
        AtMost(x => Sum(x, v => v), 150));

    private static TestProblem G04 => Design(nameof(G04), -30665.53867, [78, 33, 29.9952560257, 45, 36.7758129058],
        [Real(78, 102), Real(33, 45), .. Times(3, Real(27, 45))],
        x => 5.3578547 * x[2] * x[2] + 0.8356891 * x[0] * x[4] + 37.293239 * x[0] - 40792.141,
        [
            .. Between(0, x => 85.334407 + 0.0056858 * x[1] * x[4] + 0.0006262 * x[0] * x[3] - 0.0022053 * x[2] * x[4], 92),
            .. Between(90, x => 80.51249 + 0.0071317 * x[1] * x[4] + 0.0029955 * x[0] * x[1] + 0.0021813 * x[2] * x[2], 110),
            .. Between(20, x => 9.300961 + 0.0047026 * x[2] * x[4] + 0.0012547 * x[0] * x[2] + 0.0019085 * x[2] * x[3], 25),
        ]);

    private static TestProblem G06 => Design(nameof(G06), -6961.813876, [14.095, 0.8429607892],
        [Real(13, 100), Real(0, 100)],
        x => Cube(x[0] - 10) + Cube(x[1] - 20),
        AtLeast(x => Square(x[0] - 5) + Square(x[1] - 5), 100),
        AtMost(x => Square(x[0] - 6) + Square(x[1] - 5), 82.81));

    private static TestProblem G08 => Design(nameof(G08), -0.09582504142, [1.2279713526, 4.2453733661],
        Times(2, Real(0, 10)),
        x => -Cube(Sin(Tau * x[0])) * Sin(Tau * x[1]) / (Cube(x[0]) * (x[0] + x[1])),
        AtMost(x => x[0] * x[0] - x[1], -1),
        AtMost(x => Square(x[1] - 4) - x[0], -1));

    private static TestProblem G09 => Design(nameof(G09), 680.6300574,
        [2.3304993515, 1.9513723685, -0.4775413995, 4.3657262492, -0.6244869591, 1.0381309941, 1.5942266781],
        Times(7, Real(-10, 10)),
        x => Square(x[0] - 10) + 5 * Square(x[1] - 12) + Square(x[2] * x[2]) + 3 * Square(x[3] - 11) + 10 * Cube(x[4] * x[4])
            + 7 * x[5] * x[5] + Square(x[6] * x[6]) - 4 * x[5] * x[6] - 10 * x[5] - 8 * x[6],
        AtMost(x => 2 * x[0] * x[0] + 3 * Square(x[1] * x[1]) + x[2] + 4 * x[3] * x[3] + 5 * x[4], 127),
        AtMost(x => 7 * x[0] + 3 * x[1] + 10 * x[2] * x[2] + x[3] - x[4], 282),
        AtMost(x => 23 * x[0] + x[1] * x[1] + 6 * x[5] * x[5] - 8 * x[6], 196),
        AtMost(x => 4 * x[0] * x[0] + x[1] * x[1] - 3 * x[0] * x[1] + 2 * x[2] * x[2] + 5 * x[5] - 11 * x[6], 0));

    private static TestProblem G10 => Design(nameof(G10), 7049.248021,
        [
            579.306685017979589, 1359.97067807935605, 5109.97065743133317, 182.01769963061534,
            295.601173702746792, 217.982300369384632, 286.41652592786852, 395.601173702746735,
        ],
        [Real(100, 10000), .. Times(2, Real(1000, 10000)), .. Times(5, Real(10, 1000))],
        x => x[0] + x[1] + x[2],
        AtMost(x => 0.0025 * (x[3] + x[5]), 1),
        AtMost(x => 0.0025 * (x[4] + x[6] - x[3]), 1),
        AtMost(x => 0.01 * (x[7] - x[4]), 1),
        AtMost(x => 833.33252 * x[3] + 100 * x[0] - x[0] * x[5], 83333.333),
        AtMost(x => 1250 * (x[4] - x[3]) + x[1] * (x[3] - x[6]), 0),
        AtMost(x => x[2] * (x[4] - x[7]) - 2500 * x[4], -1_250_000));

    /// <summary>729 separate balls. The original's minimum is the middle of the box; this one lies on the skin of a ball.</summary>
    private static TestProblem G12Moved => Design(nameof(G12Moved), Square(0.6 - 0.25), [7 + 1 / 12.0, 3 - 1 / 6.0, 4 + 1 / 6.0],
        Times(3, Real(0, 10)),
        x => Square(x[0] - 7.2) + Square(x[1] - 2.6) + Square(x[2] - 4.4),
        AtMost(x => Sum(x, v => Square(v - Clamp(Round(v), 1, 9))), 0.0625));

    private static TestProblem G18 => Design(nameof(G18), -Sqrt(3) / 2,
        [
            -0.6577761924, -0.1534187735, 0.3234138717, -0.9462576117, -0.6577761944,
            -0.7532134346, 0.3234138741, -0.3464629480, 0.5997946629,
        ],
        [.. Times(8, Real(-10, 10)), Real(0, 20)],
        x => -0.5 * (x[0] * x[3] - x[1] * x[2] + x[2] * x[8] - x[4] * x[8] + x[4] * x[7] - x[5] * x[6]),
        AtMost(x => Square(x[2]) + Square(x[3]), 1),
        AtMost(x => Square(x[8]), 1),
        AtMost(x => Square(x[4]) + Square(x[5]), 1),
        AtMost(x => Square(x[0]) + Square(x[1] - x[8]), 1),
        AtMost(x => Square(x[0] - x[4]) + Square(x[1] - x[5]), 1),
        AtMost(x => Square(x[0] - x[6]) + Square(x[1] - x[7]), 1),
        AtMost(x => Square(x[2] - x[4]) + Square(x[3] - x[5]), 1),
        AtMost(x => Square(x[2] - x[6]) + Square(x[3] - x[7]), 1),
        AtMost(x => Square(x[6]) + Square(x[7] - x[8]), 1),
        AtLeast(x => x[0] * x[3] - x[1] * x[2], 0),
        AtLeast(x => x[2] * x[8], 0),
        AtMost(x => x[4] * x[8], 0),
        AtLeast(x => x[4] * x[7] - x[5] * x[6], 0));

    private static TestProblem G24 => Design(nameof(G24), -5.508013272, [2.3295201975, 3.1784930741],
        [Real(0, 3), Real(0, 4)],
        x => -x[0] - x[1],
        AtMost(x => x[1] - 2 * Square(x[0] * (x[0] - 2)), 2),
        AtMost(x => x[1] - 4 * Square((x[0] - 1) * (x[0] - 3)), 0));
}
