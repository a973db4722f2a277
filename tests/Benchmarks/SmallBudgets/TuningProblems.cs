using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;
using static TwinkleGa.Benchmarks.SmallBudgets.SmallProblem;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>Made-up models of programs and processes, with integers, choices, kinks, plateaus, rounding and failures.</summary>
internal static class TuningProblems
{
    public static ProblemDefinition[] All =>
    [
        Define("Build", 127.9844488, [Whole(1, 48), LogWhole(16, 8192), OneOf(3), Real(0, 1)], x =>
            (40 + 900 / x[0] + 0.09 * x[0] * x[0]) * Pick(x[2], 1.15, 1, 1.4) * (1 + 0.5 * Square(x[3] - Pick(x[2], 0.3, 0.7, 0.5)))
            + 3000 / x[1] + 0.0004 * x[0] * x[1]),
        Define("Training", 0.1074845687,
            [LogReal(1e-5, 1), LogReal(1e-7, 0.1), Real(0, 0.8), LogWhole(8, 512), Whole(1, 8), OneOf(3)], Training),
        Define("Database", -124175.0431, [LogWhole(64, 65536), Whole(4, 400), LogReal(0.1, 100), OneOf(4), Real(0.1, 0.95)], x =>
            -1e4 * x[1] / (1 + 0.03 * x[1] + 2e-4 * x[1] * x[1]) * x[0] / (x[0] + 900) / (1 + Square((x[0] + 40 * x[1]) / 30000))
            * Pick(x[3], 0.8, 0.93, 1, 0.6) / (1 + 0.3 / x[2] + 0.01 * x[2]) * (1 - Square(x[4] - 0.72))),
        Define("RoundedTimer", 27.5, Times(5, Real(0, 10)), x => Round(
            20 + 0.6 * Square(x[0] - 7.1) + 3 * Sqrt(1 + Square(x[1] - 0.5 * x[0] + 1)) + 8 / (1 + x[2]) + 0.9 * x[2] + 0.1 * x[3], 1)),
        Define("OutOfMemory", 16.64911064, [Real(1, 32), LogReal(1, 1000), Real(0, 1)], x =>
            x[0] * x[1] > 2500 ? double.NaN : 100 / x[0] + 0.4 * x[0] + 200 / x[1] + 0.02 * x[1] + 6 * Square(x[2] - 0.2 - 0.01 * x[0])),
        Define("Tiles", 16.47722118, [Whole(4, 200), Whole(4, 200), Whole(1, 16), OneOf(4), Real(0, 1), LogReal(0.01, 10)], x =>
            Ceiling(Ceiling(1000 / x[0]) * Ceiling(600 / x[1]) / x[2]) * (x[0] * x[1] + 15 * (x[0] + x[1]) + 300) / 1e4
            * (1 + Square(x[0] * x[1] * x[2] / 60000)) * Pick(x[3], 1.3, 1, 1.1, 1.6) + 0.5 * x[2]
            + 4 * Square(x[4] - 0.3 - 0.1 * Log(x[5])) + 0.2 * Square(Log(x[5]))),
        Define("Pipeline", 15.03365271, [.. Times(4, Real(0.5, 20)), LogReal(1, 1000)], x =>
            Max(Max(30 / x[0], 70 / x[1]), Max(18 / x[2], 45 / x[3])) * (1 + 4 / x[4]) + 0.3 * (x[0] + x[1] + x[2] + x[3]) + 0.01 * x[4]),
        Define("FewThatMatter", 2, [.. Times(8, Real(0, 1)), LogReal(1e-3, 10), Whole(0, 20), OneOf(2), OneOf(3)], x =>
            5 - 3 * Exp(-6 * Square(x[2] - 0.25) - 3 * Square(x[5] - x[2] - 0.55)) + 0.1 * Square(Log10(x[8]) + 0.4)
            + 0.02 * x[0] + 0.003 * Abs(x[9] - 6) + 0.05 * x[10]),
        Define("Reactor", -79.7612817, [Real(300, 420), LogReal(0.1, 100), Real(0.5, 3), OneOf(3)], Reactor),
        Define("Controller", 1.340494687, [LogReal(0.05, 50), LogReal(0.01, 20), Real(0, 5)], Controller),
        Define("Flags", 7.968, [.. Times(7, OneOf(2)), OneOf(4), Whole(0, 16), LogWhole(10, 2000)], x =>
            10 * Pick(x[7], 1.8, 1.2, 1, 1.03) * (1 - 0.08 * x[0] + 0.05 * x[1] - 0.12 * x[2] * x[3] + 0.03 * x[3] + 0.02 * x[4] * x[0])
            * (1 - 0.04 * x[5] + 0.06 * x[5] * x[6] - 0.02 * x[6]) + 0.01 * Square(x[8] - 4 - 4 * x[2]) + 0.15 * Square(Log(x[9] / 300))),
        Define("Timeout", 15.75, [LogReal(1e-4, 1), Real(0, 2), Whole(1, 30), LogReal(1, 1e4), Real(-1, 1), Real(0, 1)], x => Min(60,
            8 * Cosh(0.7 * Log(x[0] / 0.03)) * (1 + 2 * Square(x[1] - 1.4)) + 30 / x[2] + 0.5 * x[2]
            + Square(Log10(x[3] * x[0])) + 5 * Square(x[4] + 0.4 * x[5]) + 2 * x[5])),
        Define("Collector", 178,
            [LogWhole(64, 16384), Real(0.05, 0.8), Whole(1, 15), Whole(1, 32), OneOf(3), Real(0.3, 0.95), OneOf(2)], x =>
            x[0] * (1 - x[1]) < 150 ? double.NaN : Round(
                Pick(x[4], 900, 1400, 2000) / Sqrt(x[0] * x[1]) + Pick(x[4], 0.09, 0.03, 0.02) * x[0] / Sqrt(x[3]) + 1.5 * x[3]
                + 2 * Abs(x[2] - 6) + 9 / (1 - x[5]) + 30 / x[5] + Pick(x[6], 12, 0) + 60 * x[1])),
        Define("Services", 499.7207792, Times(8, Whole(2, 40)), Services),
        Define("Blend", -88.02, [.. Times(7, Real(0, 1)), OneOf(3), LogReal(1, 100)], x => -Round(
            90 * Exp(-2 * Square(x[0] + x[1] - 0.7) - 3 * Square(x[1] - x[2] + 0.4) - Square(x[3] - 0.85) - 0.2 * Square(Log(x[8] / 25)))
            * Pick(x[7], 0.85, 0.7, 1) - 8 * Abs(x[4] - 0.2) - 10 * Square(x[5] - x[6] * x[0]) - 3 * x[6] - 5 * x[2], 2)),
    ];

    private static Axis LogReal(double lower, double upper) => name => new(name, lower, upper, new NumberScale(LogScale: true));

    private static Axis LogWhole(double lower, double upper) =>
        name => new(name, lower, upper, new NumberScale(Integer: true, LogScale: true));

    private static double Pick(double choice, params ReadOnlySpan<double> values) => values[(int)choice];

    /// <summary>An error rate that is flat where training learns nothing, and jumps where it diverges.</summary>
    private static double Training(ReadOnlySpan<double> x)
    {
        var rate = Log10(x[0] / Sqrt(x[3] / 64)) - Pick(x[5], -1.5, -3, -2.6);
        var regularization = 0.3 * (Log10(x[1]) + 4) + 3 * (x[2] - 0.05 * x[4]);
        var excess = 0.12 * rate * rate + 0.05 * Square(regularization) + 0.1 * Square(x[2] - 0.25) + 0.3 / x[4] + 0.012 * x[4]
            + Pick(x[5], 0.04, 0, 0.02) + 0.01 * Square(Log(x[3] / 100));
        return rate > 1.5 ? 0.9 : 0.9 * Tanh(excess);
    }

    /// <summary>The waiting time in a row of queues, and the price of their replicas.</summary>
    private static double Services(ReadOnlySpan<double> x) =>
        x.ToArray().Select((replicas, stage) => 10 * (1 + stage % 3) / Max(1 - (2.0 + 2 * stage) / replicas, 0.02) + 1.5 * replicas).Sum();

    /// <summary>Minus the profit from the middle product of two reactions in a row.</summary>
    private static double Reactor(ReadOnlySpan<double> x)
    {
        var first = Pick(x[3], 0.2, 0.5, 0.35) * Pow(x[2], 0.8) * Exp(4000 * (1 / 350.0 - 1 / x[0]));
        var second = Pick(x[3], 0.02, 0.09, 0.025) * Exp(7000 * (1 / 350.0 - 1 / x[0]));
        return -100 * first / (first - second) * (Exp(-second * x[1]) - Exp(-first * x[1])) + 0.5 * x[1] + 3 * x[2];
    }

    /// <summary>A PID controller's error and effort on three lags in a row. An unstable loop scores a penalty of a million.</summary>
    private static double Controller(ReadOnlySpan<double> x)
    {
        const double Tick = 0.05;
        Span<double> lags = stackalloc double[3];
        var integral = 0.0;
        var cost = 0.0;
        for (var tick = 0; tick < 400; tick++)
        {
            var error = 1 - lags[2];
            var drive = x[0] * error + x[1] * integral - x[2] * (lags[1] - lags[2]);
            integral += Tick * error;
            lags[2] += Tick * (lags[1] - lags[2]);
            lags[1] += Tick * (lags[0] - lags[1]);
            lags[0] += Tick * (drive - lags[0]);
            cost += Tick * (error * error + 0.05 * Square(drive - 1));
        }

        return cost < 50 ? cost : 1e6;
    }
}
