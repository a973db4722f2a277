using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>The ZDT and DTLZ families, and problems with linked variables.</summary>
internal static class ScalableProblems
{
    // DTLZ and ZDT4 have their best values in the middle of the ranges, where a search may look first. Here they lie off it.
    private const double Best = 0.37;

    private delegate double Term(double value, int index);

    public static GoalsProblem Zdt1 => GoalsProblem.Of(TradeoffProblems.Zdt1(), [0, 0], [1, 1]);

    public static GoalsProblem Zdt2 => GoalsProblem.Of(TradeoffProblems.Zdt2(), [0, 0], [1, 1]);

    public static GoalsProblem Zdt3 => GoalsProblem.Of(TradeoffProblems.Zdt3(), [0, -0.7734], [0.8518, 1]);

    public static GoalsProblem Zdt4 => GoalsProblem.Of("Zdt4", [new("x", 0, 1), new("y", -3.7, 6.3, dimension: 9)],
        [x => x[0], x => Convex(x[0], 91 + Sum(x[1..], (v, _) => v * v - 10 * Cos(4 * PI * v)))], [0, 0], [1, 1]);

    public static GoalsProblem Zdt6 => GoalsProblem.Of("Zdt6", Cube(10),
        [x => Skewed(x[0]), x => Concave(Skewed(x[0]), 1 + 9 * Pow(Sum(x[1..], (v, _) => v) / 9, 0.25))], [0.2808, 0], [1, 0.9212]);

    public static GoalsProblem Dtlz1 => GoalsProblem.Of("Dtlz1", Cube(7),
        [x => x[0] * x[1] * Rugged(x) / 2, x => x[0] * (1 - x[1]) * Rugged(x) / 2, x => (1 - x[0]) * Rugged(x) / 2],
        [0, 0, 0], [0.5, 0.5, 0.5]);

    public static GoalsProblem Dtlz2 => Sphere("Dtlz2", 3, x => Smooth(x[2..]), (x, axis) => x[axis]);

    public static GoalsProblem Dtlz2OfFive => Sphere("Dtlz2, 5 goals", 5, x => Smooth(x[4..]), (x, axis) => x[axis]);

    public static GoalsProblem Dtlz3 => Sphere("Dtlz3", 3, Rugged, (x, axis) => x[axis]);

    public static GoalsProblem Dtlz4 => Sphere("Dtlz4", 3, x => Smooth(x[2..]), (x, axis) => Pow(x[axis], 100));

    public static GoalsProblem Dtlz5 => Sphere("Dtlz5", 3, x => Smooth(x[2..]),
        (x, axis) => axis == 0 ? x[0] : (0.5 + (Smooth(x[2..]) - 1) * x[1]) / Smooth(x[2..])) with
    {
        Scale = new([0, 0, 0], [Sqrt(0.5), Sqrt(0.5), 1]),
    };

    public static GoalsProblem Dtlz7 => GoalsProblem.Of("Dtlz7", Cube(22),
        [x => x[0], x => x[1], x => 6 + 27 * Sum(x[2..], (v, _) => v) / 20 - Sum(x[..2], (v, _) => v * (1 + Sin(3 * PI * v)))],
        [0, 0, 2.614], [0.8594, 0.8594, 6]);

    /// <summary>The first problem of the CEC 2009 contest: the best value of each variable is a sine of the first.</summary>
    public static GoalsProblem Uf1 => Linked("Uf1", (first, index) => Sin(6 * PI * first + index * PI / 10));

    /// <summary>The second problem of that contest.</summary>
    public static GoalsProblem Uf2 => Linked("Uf2", (first, index) =>
    {
        var angle = 6 * PI * first + index * PI / 10;
        return (0.3 * first * first * Cos(4 * angle) + 0.6 * first) * (index % 2 == 1 ? Cos(angle) : Sin(angle));
    });

    /// <summary>Two ill-conditioned bowls along oblique axes, whose goals differ by nine orders of magnitude.</summary>
    public static GoalsProblem Ellipsoids
    {
        get
        {
            var first = Enumerable.Range(0, 10).Select(index => 2 * Sin(3 * index + 1)).ToArray();
            var second = Enumerable.Range(0, 10).Select(index => 2 * Cos(5 * index)).ToArray();
            return GoalsProblem.Of("Ellipsoids", [new("x", -5, 5, dimension: 10)],
                [x => 1e6 * Bowl(x, first, 1), x => 1e-3 * Bowl(x, second, -1)],
                [0, 0], [1e6 * Bowl(second, first, 1), 1e-3 * Bowl(first, second, -1)]);
        }
    }

    public static GoalsProblem Kursawe => GoalsProblem.Of("Kursawe", [new("x", -5, 5, dimension: 3)],
        [
            x => -10 * (Exp(-0.2 * double.Hypot(x[0], x[1])) + Exp(-0.2 * double.Hypot(x[1], x[2]))),
            x => Sum(x, (v, _) => Pow(Abs(v), 0.8) + 5 * Sin(v * v * v)),
        ],
        [-20, -11.63], [-14.44, 0]);

    private static Variable[] Cube(int dimension) => [new("x", 0, 1, dimension: dimension)];

    private static double Sum(ReadOnlySpan<double> values, Term term)
    {
        var sum = 0.0;
        for (var index = 0; index < values.Length; index++)
        {
            sum += term(values[index], index);
        }

        return sum;
    }

    private static double Convex(double first, double distance) => distance - Sqrt(first * distance);

    private static double Concave(double first, double distance) => distance - first * first / distance;

    private static double Skewed(double value) => 1 - Exp(-4 * value) * Pow(Sin(6 * PI * value), 6);

    private static double Smooth(ReadOnlySpan<double> x) => 1 + Sum(x, (v, _) => (v - Best) * (v - Best));

    private static double Rugged(ReadOnlySpan<double> x) =>
        1 + 100 * Sum(x[2..], (v, _) => 1 + (v - Best) * (v - Best) - Cos(20 * PI * (v - Best)));

    /// <summary>The axes are those of a discrete cosine transform, and their weights span three orders of magnitude.</summary>
    private static double Bowl(ReadOnlySpan<double> x, double[] centre, int direction)
    {
        var sum = 0.0;
        for (var axis = 0; axis < centre.Length; axis++)
        {
            var along = Sum(x, (v, index) => (v - centre[index]) * Cos(PI * (index + 0.5) * (axis + 0.5) / centre.Length));
            sum += Pow(10, direction * axis / 3.0) * along * along;
        }

        return sum;
    }

    private static GoalsProblem Sphere(string name, int goals, Formula radius, Func<ReadOnlySpan<double>, int, double> angle)
    {
        return GoalsProblem.Of(name, Cube(goals + 9), [.. Enumerable.Range(0, goals).Select(Coordinate)],
            new double[goals], [.. Enumerable.Repeat(1.0, goals)]);

        Formula Coordinate(int goal) => x =>
        {
            var cosines = goals - 1 - goal;
            var value = radius(x) * (goal == 0 ? 1 : Sin(PI / 2 * angle(x, cosines)));
            for (var axis = 0; axis < cosines; axis++)
            {
                value *= Cos(PI / 2 * angle(x, axis));
            }

            return value;
        };
    }

    private static GoalsProblem Linked(string name, Term best)
    {
        return GoalsProblem.Of(name, [new("x", 0, 1), new("y", -1, 1, dimension: 9)],
            [x => x[0] + Distance(x, parity: 1) / 2, x => 1 - Sqrt(x[0]) + 2 * Distance(x, parity: 0) / 5], [0, 0], [1, 1]);

        double Distance(ReadOnlySpan<double> x, int parity)
        {
            var first = x[0];
            return Sum(x[1..], (v, index) => index % 2 == parity ? Pow(v - best(first, index + 2), 2) : 0);
        }
    }
}
