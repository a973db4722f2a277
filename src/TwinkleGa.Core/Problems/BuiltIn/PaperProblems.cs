using static System.Math;

namespace TwinkleGa.Core.Problems.BuiltIn;

/// <summary>The paper's three mathematical problems.</summary>
internal static class PaperProblems
{
    /// <summary>Equation 21.</summary>
    public static ProblemDefinition MultiPeak() => new(
        nameof(MultiPeak),
        new SearchSpace([new Variable("x1", -10, 30), new Variable("x2", -10, 30)]),
        new NativeObjective(x => -10 * Exp(-0.01 * Square(x[0] - 10) - 0.01 * Square(x[1] - 15)) * Sin(x[0])))
    {
        KnownOptimum = -9.558529547730,
        Paper = new PaperSettings(80, 100),
    };

    /// <summary>Equation 22.</summary>
    public static ProblemDefinition Sine() => new(
        nameof(Sine),
        new SearchSpace([new Variable("x", 0, PI, dimension: 10)]),
        new NativeObjective(x =>
        {
            var sum = 0.0;
            for (var i = 0; i < x.Length; i++)
            {
                sum -= Sin(x[i]) * Pow(Sin((i + 1) * x[i] * x[i] / PI), 200);
            }

            return sum;
        }))
    {
        KnownOptimum = -9.654649031584,
        Paper = new PaperSettings(400, 500),
    };

    /// <summary>Known elsewhere as G07.</summary>
    public static ProblemDefinition NonlinearQuadratic() => new(
        nameof(NonlinearQuadratic),
        new SearchSpace([new Variable("x", -10, 10, dimension: 10)]),
        new NativeObjective(
            x => Square(x[0]) + Square(x[1]) + x[0] * x[1] - 14 * x[0] - 16 * x[1] + Square(x[2] - 10) + 4 * Square(x[3] - 5)
                + Square(x[4] - 3) + 2 * Square(x[5] - 1) + 5 * Square(x[6]) + 7 * Square(x[7] - 11) + 2 * Square(x[8] - 10)
                + Square(x[9] - 7) + 45,
            NotPositive("g1", x => 4 * x[0] + 5 * x[1] - 3 * x[6] + 9 * x[7] - 105),
            NotPositive("g2", x => 10 * x[0] - 8 * x[1] - 17 * x[6] + 2 * x[7]),
            NotPositive("g3", x => -8 * x[0] + 2 * x[1] + 5 * x[8] - 2 * x[9] - 12),
            NotPositive("g4", x => 3 * Square(x[0] - 2) + 4 * Square(x[1] - 3) + 2 * Square(x[2]) - 7 * x[3] - 120),
            NotPositive("g5", x => 5 * Square(x[0]) + 8 * x[1] + Square(x[2] - 6) - 2 * x[3] - 40),
            NotPositive("g6", x => Square(x[0]) + 2 * Square(x[1] - 2) - 2 * x[0] * x[1] + 14 * x[4] - 6 * x[5]),
            NotPositive("g7", x => 0.5 * Square(x[0] - 8) + 2 * Square(x[1] - 4) + 3 * Square(x[4]) - x[5] - 30),
            NotPositive("g8", x => -3 * x[0] + 6 * x[1] + 12 * Square(x[8] - 8) - 7 * x[9])))
    {
        KnownOptimum = 24.3062091,
        Paper = new PaperSettings(1000, 500, Tolerance: 1e-3),
    };

    private static NativeConstraint NotPositive(string name, Formula left) => new($"{name} -le 0", left, Relation.AtMost, 0);

    private static double Square(double value) => value * value;
}
