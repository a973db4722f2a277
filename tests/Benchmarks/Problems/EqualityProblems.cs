using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>
/// Problems of the CEC 2006 collection that have equalities. The optima are those of exact equalities;
/// the collection's own are a little lower, because it allows a gap of 1e-4.
/// </summary>
internal static class EqualityProblems
{
    private static readonly double[] FreeEnergies = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];

    public static TestProblem[] All => [G03, G05, G11, G13, G14, G15, G23];

    private static TestProblem G03 => Design(nameof(G03), -1, [.. Enumerable.Repeat(Sqrt(0.1), 10)],
        Times(10, Real(0, 1)),
        x => -1e5 * Product(x),
        Exactly(x => Sum(x, Square), 1));

    private static TestProblem G05 => Design(nameof(G05), 5126.498110, [679.94527006, 1026.06718581, 0.1188764, -0.396233536350],
        [.. Times(2, Real(0, 1200)), .. Times(2, Real(-0.55, 0.55))],
        x => 3 * x[0] + 1e-6 * Cube(x[0]) + 2 * x[1] + 2e-6 / 3 * Cube(x[1]),
        [
            .. Between(-0.55, x => x[2] - x[3], 0.55),
            Exactly(x => x[0] - 1000 * (Sin(-x[2] - 0.25) + Sin(-x[3] - 0.25)), 894.8),
            Exactly(x => x[1] - 1000 * (Sin(x[2] - 0.25) + Sin(x[2] - x[3] - 0.25)), 894.8),
            Exactly(x => 1000 * (Sin(x[3] - 0.25) + Sin(x[3] - x[2] - 0.25)), -1294.8),
        ]);

    private static TestProblem G11 => Design(nameof(G11), 0.75, [Sqrt(0.5), 0.5],
        Times(2, Real(-1, 1)),
        x => Square(x[0]) + Square(x[1] - 1),
        Exactly(x => x[1] - x[0] * x[0], 0));

    private static TestProblem G13 => Design(nameof(G13), 0.05394984777,
        [-1.7171435704, 1.5957096902, 1.8272457529, -0.7636430782, -0.7636430782],
        [.. Times(2, Real(-2.3, 2.3)), .. Times(3, Real(-3.2, 3.2))],
        x => Exp(Product(x)),
        Exactly(x => Sum(x, Square), 10),
        Exactly(x => x[1] * x[2] - 5 * x[3] * x[4], 0),
        Exactly(x => Cube(x[0]) + Cube(x[1]), -1));

    private static TestProblem G14 => Design(nameof(G14), -47.76109086,
        [0.0406681, 0.1477304, 0.7831533, 0.0014143, 0.4852466, 0.0006932, 0.0273993, 0.0179473, 0.0373144, 0.0968713],
        Times(10, Real(1e-6, 10)),
        x =>
        {
            var (total, energy) = (Sum(x, v => v), 0.0);
            for (var i = 0; i < x.Length; i++)
            {
                energy += x[i] * (FreeEnergies[i] + Log(x[i] / total));
            }

            return energy;
        },
        Exactly(x => x[0] + 2 * x[1] + 2 * x[2] + x[5] + x[9], 2),
        Exactly(x => x[3] + 2 * x[4] + x[5] + x[6], 1),
        Exactly(x => x[2] + x[6] + x[7] + 2 * x[8] + x[9], 1));

    private static TestProblem G15 => Design(nameof(G15), 961.7151721, [3.5121213419, 0.2169879415, 3.5521711548],
        Times(3, Real(0, 10)),
        x => 1000 - x[0] * x[0] - 2 * x[1] * x[1] - x[2] * x[2] - x[0] * x[1] - x[0] * x[2],
        Exactly(x => Sum(x, Square), 25),
        Exactly(x => 8 * x[0] + 14 * x[1] + 7 * x[2], 56));

    private static TestProblem G23 => Design(nameof(G23), -400, [0, 100, 0, 100, 0, 0, 100, 200, 0.01],
        [Real(0, 300), Real(0, 300), Real(0, 100), Real(0, 200), Real(0, 100), Real(0, 300), Real(0, 100), Real(0, 200), Real(0.01, 0.03)],
        x => 6 * x[0] + 16 * x[1] + 10 * (x[5] + x[6]) - 9 * x[4] - 15 * x[7],
        AtMost(x => x[8] * x[2] + 0.02 * x[5] - 0.025 * x[4], 0),
        AtMost(x => x[8] * x[3] + 0.02 * x[6] - 0.015 * x[7], 0),
        Exactly(x => x[0] + x[1] - x[2] - x[3], 0),
        Exactly(x => 0.03 * x[0] + 0.01 * x[1] - x[8] * (x[2] + x[3]), 0),
        Exactly(x => x[2] + x[5] - x[4], 0),
        Exactly(x => x[3] + x[6] - x[7], 0));
}
