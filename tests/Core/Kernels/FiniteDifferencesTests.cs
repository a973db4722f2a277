using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Continuous;
using static TwinkleGa.Core.Tests.Kernels.KernelProblem;

namespace TwinkleGa.Core.Tests.Kernels;

public sealed class FiniteDifferencesTests
{
    private static readonly double[] Times = [0, 0.5, 1, 1.5, 2];

    // At a width of 1e-4 a forward difference is wrong by about 1e-4, so those rows pass only with central ones.
    [Theory]
    [InlineData(0.3, -0.7, 0)]
    [InlineData(0, 0, 0)]
    [InlineData(1, -1, 0)]
    [InlineData(0.3, -0.7, 1e-4)]
    public void TheGradientAndTheConstraintJacobianMatchTheAnalyticOnes(double x, double y, double width)
    {
        var problem = new KernelProblem(2, ScoreConstrained);
        var derivatives = problem.Differentiate(problem.At([x, y]), width);

        AssertClose(PerRange(Math.Exp(x) * Math.Sin(y), Math.Exp(x) * Math.Cos(y)), derivatives.Gradient, 1e-6);
        AssertClose(PerRange(2 * x, 3 * y * y), derivatives.ConstraintJacobian[0], 1e-6);
        AssertClose(PerRange(-y, -x), derivatives.ConstraintJacobian[1], 1e-6);
    }

    [Fact]
    public void TheResidualJacobianMatchesTheAnalyticOne()
    {
        double[] x = [0.8, -0.6];
        var problem = new KernelProblem(2, ScoreFit);
        var data = new FitData(["t"], [Times], "y", Array.ConvertAll(Times, time => 1 / (1 + time)));
        var derivatives = problem.Differentiate(problem.At(x), fit: new FitContext(data, x.Length));

        var byAmplitude = Array.ConvertAll(Times, time => GeneRange * Math.Exp(x[1] * time));
        var byRate = Array.ConvertAll(Times, time => GeneRange * x[0] * time * Math.Exp(x[1] * time));
        AssertClose(byAmplitude, derivatives.ResidualJacobian[0], 1e-6);
        AssertClose(byRate, derivatives.ResidualJacobian[1], 1e-6);
        AssertClose([2 * Dot(byAmplitude, Residuals(x)), 2 * Dot(byRate, Residuals(x))], derivatives.Gradient, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-4)]
    public void AtTheEdgeOfAFailingRegionTheOtherSideGivesTheWholeSlope(double width)
    {
        var problem = new KernelProblem(2, point => point.Cost = point.Genes[0] > 0.5 ? double.PositiveInfinity : point.Genes.Sum());

        AssertClose(PerRange(1, 1), problem.Differentiate(problem.At([0.5, 0.5]), width).Gradient, 1e-6);
    }

    [Fact]
    public void ADerivativeIsZeroWhereBothSidesFail()
    {
        var problem = new KernelProblem(2, point => point.Cost = point.Genes[0] != 0.5 ? double.PositiveInfinity : point.Genes.Sum());

        AssertClose(PerRange(0, 1), problem.Differentiate(problem.At([0.5, 0.5])).Gradient, 1e-6);
    }

    private static double[] PerRange(params double[] derivatives) => Array.ConvertAll(derivatives, derivative => GeneRange * derivative);

    private static double[] Residuals(double[] x) => Array.ConvertAll(Times, time => x[0] * Math.Exp(x[1] * time) - 1 / (1 + time));

    private static void ScoreConstrained(Candidate point)
    {
        var x = point.Genes[0];
        var y = point.Genes[1];
        point.Cost = Math.Exp(x) * Math.Sin(y);
        point.Result.Add(new Comparison(0, x * x + y * y * y, Relation.AtMost, 0));
        point.Result.Add(new Comparison(1, x * y, Relation.AtLeast, 0));
    }

    private static void ScoreFit(Candidate point)
    {
        var residuals = Residuals(point.Genes);
        point.Cost = Dot(residuals, residuals);
        if (point.Residuals is { } buffer)
        {
            residuals.CopyTo(buffer, 0);
        }
    }
}
