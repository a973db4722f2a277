using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Process designs that mix real variables with whole ones.</summary>
internal static class MixedIntegerProblems
{
    public static TestProblem[] All => [ProcessChoice, ProcessSynthesis, FlowSheet, BatchPlant];

    private static TestProblem ProcessChoice => Design(nameof(ProcessChoice), 7.667180069, [Sqrt(1.25), Pow(1.5, 2.0 / 3), 0, 1, 1],
        [.. Times(2, Real(0, 10)), .. Times(3, Whole(0, 1))],
        x => 2 * x[0] + 3 * x[1] + 1.5 * x[2] + 2 * x[3] - 0.5 * x[4],
        Exactly(x => x[0] * x[0] + x[2], 1.25),
        Exactly(x => x[1] * Sqrt(x[1]) + 1.5 * x[3], 3),
        AtMost(x => x[0] + x[2], 1.6),
        AtMost(x => 1.333 * x[1] + x[3], 3),
        AtMost(x => x[4] - x[2] - x[3], 0));

    private static TestProblem ProcessSynthesis => Design(nameof(ProcessSynthesis), 4.579582402, [0.2, 0.8, Sqrt(3.64), 1, 1, 0, 1],
        [.. Times(3, Real(0, 10)), .. Times(4, Whole(0, 1))],
        x => Square(x[0] - 1) + Square(x[1] - 2) + Square(x[2] - 3) + Square(x[3] - 1) + Square(x[4] - 2) + Square(x[5] - 1)
            - Log(x[6] + 1),
        AtMost(x => Sum(x[..6], v => v), 5),
        AtMost(x => Sum(x[..3], Square) + x[5], 5.5),
        AtMost(x => x[0] + x[3], 1.2),
        AtMost(x => x[1] + x[4], 1.8),
        AtMost(x => x[2] + x[5], 2.5),
        AtMost(x => x[0] + x[6], 1.2),
        AtMost(x => x[1] * x[1] + x[4], 1.64),
        AtMost(x => x[2] * x[2] + x[5], 4.25),
        AtMost(x => x[2] * x[2] + x[4], 4.64));

    private static TestProblem FlowSheet => Design(nameof(FlowSheet), 1.076543083, [0.2 + Log(2.1), -2.1, 1],
        [Real(0.2, 1), Real(-2.22554, -1), Whole(0, 1)],
        x => 5 * Square(x[0] - 0.5) - 0.7 * x[2] + 0.8,
        AtLeast(x => Exp(x[0] - 0.2) + x[1], 0),
        AtMost(x => x[1] + 1.1 * x[2], -1),
        AtMost(x => x[0] - 1.2 * x[2], 0.2));

    /// <summary>The units and the volume of three stages, then the batch size and the cycle time of two products.</summary>
    private static TestProblem BatchPlant => Design(nameof(BatchPlant), 38499.46512, [1, 1, 1, 480, 720, 960, 240, 120, 20, 16],
        [.. Times(3, Whole(1, 3)), .. Times(3, Real(250, 2500)), Real(40, 625), Real(15, 420), Real(6, 20), Real(5, 16)],
        x => 250 * (x[0] * Pow(x[3], 0.6) + x[1] * Pow(x[4], 0.6) + x[2] * Pow(x[5], 0.6)),
        [
            AtMost(x => 40000 * x[8] / x[6] + 20000 * x[9] / x[7], 6000),
            .. Stage(0, product: 0, size: 2, hours: 8),
            .. Stage(1, product: 0, size: 3, hours: 20),
            .. Stage(2, product: 0, size: 4, hours: 8),
            .. Stage(0, product: 1, size: 4, hours: 16),
            .. Stage(1, product: 1, size: 6, hours: 4),
            .. Stage(2, product: 1, size: 3, hours: 4),
        ]);

    private static NativeConstraint[] Stage(int stage, int product, double size, double hours) =>
        [AtLeast(x => x[3 + stage] - size * x[6 + product], 0), AtLeast(x => x[stage] * x[8 + product], hours)];
}
