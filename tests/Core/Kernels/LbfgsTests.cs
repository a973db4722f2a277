using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Continuous.Local;
using static TwinkleGa.Core.Tests.Kernels.KernelProblem;

namespace TwinkleGa.Core.Tests.Kernels;

public sealed class LbfgsTests
{
    // The last row takes more steps than the memory holds.
    [Theory]
    [InlineData(3, 5)]
    [InlineData(10, 15)]
    [InlineData(101, 16)]
    public void EachUpdateMeetsTheSecantEquation(int dimension, int steps)
    {
        var random = new RandomSource(dimension);
        var walk = new QuadraticWalk(PositiveDefinite(random, dimension), random);
        for (var step = 0; step < steps; step++)
        {
            var (s, y) = walk.Step(0.3);
            AssertClose(s, walk.InverseHessianTimes(y), 1e-10);
        }
    }

    [Fact]
    public void ExactLineSearchesOnAQuadraticRecoverItsInverseHessian()
    {
        var random = new RandomSource(1);
        var hessian = PositiveDefinite(random, 5);
        var walk = new QuadraticWalk(hessian, random);
        for (var step = 0; step < hessian.Length; step++)
        {
            walk.Step(walk.ExactStepLength);
        }

        var vector = Uniform(random, hessian.Length);
        AssertClose(vector, walk.InverseHessianTimes(Multiply(hessian, vector)), 1e-6);
    }

    [Fact]
    public void DampingKeepsAFifthOfTheModelsCurvatureWhereTheTrueOneIsNegative()
    {
        var walk = new QuadraticWalk([[-1]], new RandomSource(1));
        var before = walk.InverseHessianTimes([1])[0];
        walk.Step(0.3);

        Assert.True(before > 0);
        Assert.Equal(5, walk.InverseHessianTimes([1])[0] / before, 1e-9);
    }

    /// <summary>Quasi-Newton steps on u'Hu / 2 with exact gradients, where u is the point in units of the range.</summary>
    private sealed class QuadraticWalk
    {
        private readonly double[][] _hessian;
        private readonly double[] _u;
        private readonly KernelProblem _problem;
        private readonly FiniteDifferences _derivatives;
        private readonly QuasiNewton _model;
        private readonly QuadraticProgram _program;

        public QuadraticWalk(double[][] hessian, RandomSource random)
        {
            _hessian = hessian;
            _u = Array.ConvertAll(Uniform(random, hessian.Length), value => value / 20);
            _problem = new KernelProblem(hessian.Length, point => point.Cost = 0);
            _derivatives = new FiniteDifferences(_problem.Context, _problem.Frame, fit: null);
            _model = new QuasiNewton(_problem.Frame);
            _program = new QuadraticProgram(hessian.Length, _model.Solve);
            Update(0);
        }

        public double ExactStepLength =>
            -Dot(_derivatives.Gradient, _program.Direction) / Dot(_program.Direction, Multiply(_hessian, _program.Direction));

        public (double[] S, double[] Y) Step(double length)
        {
            var s = Array.ConvertAll(_program.Direction, value => length * value);
            for (var index = 0; index < s.Length; index++)
            {
                _u[index] += s[index];
            }

            Update(length);
            return (s, Multiply(_hessian, s));
        }

        public double[] InverseHessianTimes(double[] vector)
        {
            double[] product = [.. vector];
            _model.Solve(product);
            return product;
        }

        private void Update(double length)
        {
            var point = _problem.At(Array.ConvertAll(_u, value => GeneRange * value));
            Multiply(_hessian, _u).CopyTo(_derivatives.Gradient, 0);
            _model.Update(point, _derivatives, _derivatives.Gradient, _program, length);
            _program.Solve(_derivatives.At(point), []);
        }
    }
}
