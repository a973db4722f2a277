using System.Globalization;
using System.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace TwinkleGa.Core.Numerics;

/// <summary>
/// Linear algebra on plain arrays. MathNet factors and solves, always with its managed provider, so that the bits do not
/// depend on what another module has configured. Its vector routines take no spans, so those are written here.
/// </summary>
internal static class Algebra
{
    /// <summary>The distance from 1 to the next double.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>Below this a sum of squares has lost digits to underflow.</summary>
    public const double SmallestSquare = 1e-290;

    public static double RoundToDigits(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>Sums in one fixed order, whatever the processor's vector width.</summary>
    [MethodImpl(Jit.Inlined)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var even = 0.0;
        var odd = 0.0;
        var index = 0;
        for (; index < first.Length - 1; index += 2)
        {
            even += first[index] * second[index];
            odd += first[index + 1] * second[index + 1];
        }

        return even + odd + (index < first.Length ? first[index] * second[index] : 0);
    }

    /// <summary>target += factor * source</summary>
    [MethodImpl(Jit.Inlined)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var index = 0;
        for (; Vector.IsHardwareAccelerated && index <= target.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(target[index..]) + factor * new Vector<double>(source[index..])).CopyTo(target[index..]);
        }

        for (; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    [MethodImpl(Jit.Inlined)]
    public static void Scale(Span<double> target, double factor)
    {
        foreach (ref var element in target)
        {
            element *= factor;
        }
    }

    /// <summary>Overwrites the lower triangle of a matrix, stored by columns, with its Cholesky factor, if it has one.</summary>
    public static bool TryFactor(double[] matrix, int order)
    {
        try
        {
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, order);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    /// <summary>Overwrites the vector with the solution, if the matrix is positive definite.</summary>
    public static bool TrySolve(double[] matrix, double[] vector)
    {
        var isDefinite = TryFactor(matrix, vector.Length);
        if (isDefinite)
        {
            ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(matrix, vector.Length, vector, 1);
        }

        return isDefinite;
    }
}
