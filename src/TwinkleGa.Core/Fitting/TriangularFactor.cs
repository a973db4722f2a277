using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// The factor R of a tall matrix QR that arrives a block of rows at a time, by modified Gram-Schmidt, whose R is as accurate
/// as Householder's. MathNet's QR needs the whole matrix, and also forms Q.
/// </summary>
internal sealed class TriangularFactor(int order)
{
    /// <summary>R by columns.</summary>
    public double[][] Columns { get; } = [.. Enumerable.Range(0, order).Select(_ => new double[order])];

    /// <param name="block">The next rows, by columns.</param>
    [MethodImpl(Jit.Hot)]
    public void Add(double[][] block)
    {
        var stacked = new double[order][];
        for (var column = 0; column < order; column++)
        {
            stacked[column] = [.. Columns[column], .. block[column]];
        }

        for (var pivot = 0; pivot < order; pivot++)
        {
            var length = Math.Sqrt(Dot(stacked[pivot], stacked[pivot]));
            Columns[pivot][pivot] = length;
            for (var column = pivot + 1; column < order; column++)
            {
                var projection = length == 0 ? 0 : Dot(stacked[pivot], stacked[column]) / length;
                Columns[column][pivot] = projection;
                Subtract(stacked[column], length == 0 ? 0 : projection / length, stacked[pivot]);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var row = 0; row < first.Length; row++)
        {
            sum += first[row] * second[row];
        }

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    private static void Subtract(double[] target, double factor, double[] source)
    {
        for (var row = 0; row < target.Length; row++)
        {
            target[row] -= factor * source[row];
        }
    }
}
