using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Randomness;
using static TwinkleGa.Core.Tests.Kernels.KernelProblem;

namespace TwinkleGa.Core.Tests.Kernels;

public sealed class QrFactorizationTests
{
    // The last row spans several blocks.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 5)]
    [InlineData(700, 4)]
    public void SolvesTheDampedNormalEquations(int rows, int order)
    {
        var random = new RandomSource(rows);
        double[][] columns = [.. Enumerable.Range(0, order).Select(_ => Uniform(random, rows))];
        var diagonal = Array.ConvertAll(Uniform(random, order), value => 2 + value);
        var solution = Uniform(random, order);
        double[] vector = [.. columns.Select((column, index) =>
            Dot(Multiply(columns, column), solution) + diagonal[index] * diagonal[index] * solution[index])];
        var factor = new QrFactorization(order);

        factor.Factor(columns);
        factor.AppendDiagonal(diagonal);
        factor.SolveNormal(vector);

        AssertClose(solution, vector, 1e-12);
    }

    [Fact]
    public void KeepsTheSlopeOfALineOnTimestamps()
    {
        double[] times = [.. Enumerable.Range(0, 5).Select(second => 1.7e9 + second)];
        var factor = new QrFactorization(3);
        var weights = new double[2];

        factor.Factor([[1, 1, 1, 1, 1], times, [0, 2, 4, 6, 8]]);
        factor.SolveLeastSquares(weights);

        Assert.Equal(2, weights[1], 1e-5);
    }
}
