using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Functions of any dimension whose minimum is 0, at the origin. The README here credits their sources.</summary>
internal static class Landscapes
{
    public static double Square(double value) => value * value;

    public static double Ellipsoid(ReadOnlySpan<double> z) => Graded(z, 1e6, Square);

    public static double BentCigar(ReadOnlySpan<double> z) => Square(z[0]) + 1e6 * ScalableFunctions.Sphere(z[1..]);

    /// <summary>Rippled at every scale, so that no quadratic model fits it exactly.</summary>
    public static double Discus(ReadOnlySpan<double> z) => 1e6 * Rippled(z[0]) + Sum(z[1..], Rippled);

    public static double Rosenbrock(ReadOnlySpan<double> z) => SumOfPairs(z, (a, b) => 100 * Square(Square(a + 1) - b - 1) + a * a);

    public static double DifferentPowers(ReadOnlySpan<double> z)
    {
        var sum = 0.0;
        for (var i = 0; i < z.Length; i++)
        {
            sum += Pow(Abs(z[i]), 2 + 4.0 * i / (z.Length - 1));
        }

        return Sqrt(sum);
    }

    public static double SharpRidge(ReadOnlySpan<double> z) => Square(z[0]) + 100 * Sqrt(ScalableFunctions.Sphere(z[1..]));

    public static double AttractiveSector(ReadOnlySpan<double> z) => Pow(Graded(z, 10, v => Square(v > 0 ? 100 * v : v)), 0.9);

    public static double LargestDeviation(ReadOnlySpan<double> z)
    {
        var largest = 0.0;
        foreach (var element in z)
        {
            largest = Max(largest, Abs(element));
        }

        return 100 * largest;
    }

    public static double Step(ReadOnlySpan<double> z) => Sum(z, v => Square(Round(4 * v)));

    public static double StepEllipsoid(ReadOnlySpan<double> z) =>
        0.1 * Max(Abs(z[0]) / 1e4, Graded(z, 100, v => Square(Abs(v) > 0.5 ? Round(v) : Round(10 * v) / 10)));

    /// <summary>Fails on a half-space close to the minimum, and in stripes further out.</summary>
    public static double HoledQuadric(ReadOnlySpan<double> z)
    {
        var (partial, sum) = (0.0, 0.0);
        foreach (var element in z)
        {
            partial += element;
            sum += partial * partial;
        }

        return z[0] > 0.01 || Cos(3 * z[1]) < -0.8 ? double.NaN : sum;
    }

    public static double Ackley(ReadOnlySpan<double> z) =>
        20 * (1 - Exp(-1.2 * Sqrt(ScalableFunctions.Sphere(z) / z.Length))) + E - Exp(Sum(z, v => Cos(6 * Tau * v)) / z.Length);

    public static double Griewank(ReadOnlySpan<double> z)
    {
        var product = 1.0;
        for (var i = 0; i < z.Length; i++)
        {
            product *= Cos(100 * z[i] / Sqrt(i + 1));
        }

        return 2.5 * ScalableFunctions.Sphere(z) + 1 - product;
    }

    public static double Levy(ReadOnlySpan<double> z) =>
        Square(Sin(PI * z[0] / 2)) + SumOfPairs(z, (a, b) => Square(a / 2) * (1 + 10 * Square(Sin(PI * b / 2)))) + Square(z[^1] / 2);

    public static double Schaffer(ReadOnlySpan<double> z) => Square(SumOfPairs(z, (a, b) =>
    {
        var radius = Sqrt(a * a + b * b);
        return Sqrt(radius) * (1 + Square(Sin(50 * Pow(radius, 0.2))));
    }) / (z.Length - 1));

    /// <summary>A smooth, a rugged and a kinked function, each on its own third of the variables.</summary>
    public static double Hybrid(ReadOnlySpan<double> z)
    {
        var third = (z.Length + 1) / 3;
        return ScalableFunctions.Rastrigin(z[..third]) + Graded(z[third..^third], 1e4, Square) + 10 * Sum(z[^third..], Abs);
    }

    public static double Sum(ReadOnlySpan<double> z, Func<double, double> term)
    {
        var sum = 0.0;
        foreach (var element in z)
        {
            sum += term(element);
        }

        return sum;
    }

    /// <summary>A sum whose weights grow by a constant factor from 1 to <paramref name="largestWeight"/>.</summary>
    public static double Graded(ReadOnlySpan<double> z, double largestWeight, Func<double, double> term)
    {
        var (sum, weight, factor) = (0.0, 1.0, Pow(largestWeight, 1.0 / Max(z.Length - 1, 1)));
        foreach (var element in z)
        {
            sum += weight * term(element);
            weight *= factor;
        }

        return sum;
    }

    public static double SumOfPairs(ReadOnlySpan<double> z, Func<double, double, double> term)
    {
        var sum = 0.0;
        for (var i = 1; i < z.Length; i++)
        {
            sum += term(z[i - 1], z[i]);
        }

        return sum;
    }

    private static double Rippled(double value) => value == 0 ? 0 : value * value * (1 + 0.15 * Sin(8 * Log(Abs(value))));
}
