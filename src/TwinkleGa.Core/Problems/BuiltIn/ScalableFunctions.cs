using static System.Math;

namespace TwinkleGa.Core.Problems.BuiltIn;

/// <summary>Standard test functions of any dimension. Each has the minimum 0.</summary>
internal static class ScalableFunctions
{
    public static double Sphere(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var element in x)
        {
            sum += element * element;
        }

        return sum;
    }

    public static double Rosenbrock(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var i = 1; i < x.Length; i++)
        {
            var across = x[i] - x[i - 1] * x[i - 1];
            var along = 1 - x[i - 1];
            sum += 100 * across * across + along * along;
        }

        return sum;
    }

    public static double Rastrigin(ReadOnlySpan<double> x) => Sphere(x) + 10 * (x.Length - SumOfCosines(x));

    public static double Ackley(ReadOnlySpan<double> x) =>
        20 * (1 - Exp(-0.2 * Sqrt(Sphere(x) / x.Length))) + (E - Exp(SumOfCosines(x) / x.Length));

    private static double SumOfCosines(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var element in x)
        {
            sum += Cos(Tau * element);
        }

        return sum;
    }
}
