using System.Numerics;
using TwinkleGa.Core.Randomness;
using CreateMatrix = MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>A function in the box from -5 to 5, and the point at which it has its minimum, 0.</summary>
internal sealed record Placed(Formula Formula, double[] Solution);

/// <summary>Draws the shifts and rotations of one instance of a function.</summary>
internal sealed class Placement(int dimension, RandomSource random)
{
    public const double Bound = 5;

    public int Dimension => dimension;

    public double Uniform(double lower, double upper) => lower + (upper - lower) * random.NextUniform();

    public double[] Point(double reach = 4) => [.. Enumerable.Range(0, dimension).Select(_ => Uniform(-reach, reach))];

    public Placed Shifted(Formula landscape)
    {
        var centre = Point();
        return new(x =>
        {
            Span<double> z = stackalloc double[dimension];
            Subtract(x, centre, z);
            return landscape(z);
        }, centre);
    }

    public Placed Rotated(Formula landscape)
    {
        var rotation = Rotation();
        return Shifted(offset =>
        {
            Span<double> z = stackalloc double[dimension];
            Multiply(rotation, offset, z);
            return landscape(z);
        });
    }

    public double[][] Rotation() => CreateMatrix.Dense(dimension, dimension, (_, _) => random.NextNormal()).GramSchmidt().Q.ToRowArrays();

    public static void Multiply(double[][] matrix, ReadOnlySpan<double> vector, Span<double> result)
    {
        var lanes = Vector<double>.Count;
        for (var row = 0; row < matrix.Length; row++)
        {
            var (weights, sums, column) = (matrix[row], Vector<double>.Zero, 0);
            for (; column + lanes <= vector.Length; column += lanes)
            {
                sums += Vector.Create<double>(weights.AsSpan(column)) * Vector.Create(vector[column..]);
            }

            var sum = Vector.Sum(sums);
            for (; column < vector.Length; column++)
            {
                sum += weights[column] * vector[column];
            }

            result[row] = sum;
        }
    }

    private static void Subtract(ReadOnlySpan<double> x, double[] centre, Span<double> result)
    {
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = x[i] - centre[i];
        }
    }
}
