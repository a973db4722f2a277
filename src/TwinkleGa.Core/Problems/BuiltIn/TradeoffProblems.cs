using static System.Math;

namespace TwinkleGa.Core.Problems.BuiltIn;

/// <summary>Problems with several goals. Each has a reference a little beyond the worst values of its true front.</summary>
internal static class TradeoffProblems
{
    private const int ZdtVariables = 30;
    private const int DtlzVariables = 12;

    /// <summary>Zitzler, Deb and Thiele (2000): a convex front.</summary>
    public static ProblemDefinition Zdt1() => Zdt(nameof(Zdt1), (_, ratio) => 1 - Sqrt(ratio));

    /// <summary>A concave front, of which a weighted sum finds only the ends.</summary>
    public static ProblemDefinition Zdt2() => Zdt(nameof(Zdt2), (_, ratio) => 1 - ratio * ratio);

    /// <summary>A front in five pieces.</summary>
    public static ProblemDefinition Zdt3() => Zdt(nameof(Zdt3), (first, ratio) => 1 - Sqrt(ratio) - ratio * Sin(10 * PI * first));

    /// <summary>Deb, Thiele, Laumanns and Zitzler (2002): three goals, whose front is an eighth of a sphere.</summary>
    public static ProblemDefinition Dtlz2()
    {
        var objective = new NativeObjective([
            x => Radius(x) * Cos(PI / 2 * x[0]) * Cos(PI / 2 * x[1]),
            x => Radius(x) * Cos(PI / 2 * x[0]) * Sin(PI / 2 * x[1]),
            x => Radius(x) * Sin(PI / 2 * x[0]),
        ]);
        return new(nameof(Dtlz2), UnitCube(DtlzVariables), objective)
        {
            Goals = Minimized("F1", "F2", "F3"),
            HypervolumeReference = [1.1, 1.1, 1.1],
        };

        static double Radius(ReadOnlySpan<double> x)
        {
            var radius = 1.0;
            foreach (var value in x[2..])
            {
                radius += (value - 0.5) * (value - 0.5);
            }

            return radius;
        }
    }

    public static Goal[] Minimized(params string[] names) => Array.ConvertAll(names, name => new Goal(name, Maximize: false));

    private static SearchSpace UnitCube(int dimension) => new([new Variable("x", 0, 1, dimension: dimension)]);

    private static ProblemDefinition Zdt(string name, Func<double, double, double> shape)
    {
        return new(name, UnitCube(ZdtVariables), new NativeObjective([x => x[0], Second]))
        {
            Goals = Minimized("F1", "F2"),
            HypervolumeReference = [1.1, 1.1],
        };

        double Second(ReadOnlySpan<double> x)
        {
            var distance = 1.0;
            foreach (var value in x[1..])
            {
                distance += 9 * value / (x.Length - 1);
            }

            return distance * shape(x[0], x[0] / distance);
        }
    }
}
