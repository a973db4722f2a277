using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian.Regression;
using TwinkleGa.Core.Search.Bayesian.Solvers;

namespace TwinkleGa.Core.Tests.Bayesian;

public class ModelKernelTests
{
    private static readonly FeatureAxis[] Axes = [new(0, 0, 1, Origin: -0.1), new(1, 0, 1), new(1, 0, 1)];

    [Fact]
    public void TheLikelihoodsGradientMatchesItsDifferences()
    {
        const double Step = 1e-5;
        var random = new RandomSource(1);
        var data = Sample(23, x => Math.Exp(3 * x[0]) + Math.Sin(5 * x[1]) * x[2], random) with { IsNoisy = true };
        var likelihood = new MarginalLikelihood(data);
        double[] point = [.. new Hyperparameters(data, new ValueRange(data.Values, null)).Priors.Select(_ => 0.3 * random.NextNormal())];
        double Moved(int index, double by) => likelihood.Evaluate([.. point.Select((value, at) => at == index ? value + by : value)])[0];

        likelihood.Evaluate(point);
        var gradient = likelihood.Differentiate(point)[0];

        Assert.All(gradient, (slope, index) => Assert.Equal((Moved(index, Step) - Moved(index, -Step)) / (2 * Step), slope, 1e-3));
    }

    [Fact]
    public void AProcessRecoversAQuadraticFromAFewMorePointsThanItHasTerms()
    {
        static double Quadratic(double[] x) => 7 + 3 * x[0] * x[0] - 2 * x[0] * x[1] + x[1] * x[1] + 4 * x[2] * x[2] - x[2];
        var process = new GaussianProcess(Sample(20, Quadratic, new RandomSource(2)));

        double[] point = [0.9, 0.1, 0.5];
        Assert.Equal(Quadratic(point), process.Warp.Invert(process.Mean(point)), 1e-3);
    }

    [Fact]
    public void AnExpectedPointLosesItsDeviationAndKeepsItsMean()
    {
        var process = new GaussianProcess(Sample(9, x => Math.Sin(9 * x[0]) + x[1], new RandomSource(3)));
        double[] point = [0.5, 0.5, 0.5];
        var before = process.Predict(point);

        process.Expect([point]);

        Assert.Equal(before.Mean, process.Predict(point).Mean);
        Assert.InRange(process.Predict(point).Deviation, 0, before.Deviation / 100);
        Assert.Equal(before, process.PredictAlone(point));
    }

    [Fact]
    public void TheTailsHaveNoStepWhereTheirSeriesTakeOver()
    {
        var forecast = new Forecast(0, 1);
        Assert.Equal(forecast.LogExpectedImprovement(-20 + 1e-9), forecast.LogExpectedImprovement(-20 - 1e-9), 1e-3);
        Assert.Equal(forecast.LogProbabilityBelow(-20 + 1e-9), forecast.LogProbabilityBelow(-20 - 1e-9), 1e-3);
        Assert.Equal(-Math.Log(Math.Tau) / 2, forecast.LogExpectedImprovement(0), 1e-12);
    }

    [Fact]
    public void SqpEndsWhereALimitMeetsABound()
    {
        var minimum = new DenseSqp(new SumOverADisc(), [-0.6, -2], [2, 2]).Minimize([1.5, 1], iterations: 40, tolerance: 1e-12);

        Assert.Equal(-0.6, minimum[0], 1e-7);
        Assert.Equal(-0.8, minimum[1], 1e-7);
    }

    private static TrainingSet Sample(int count, Func<double[], double> value, RandomSource random)
    {
        double[][] features = [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(Axes, _ => random.NextUniform()))];
        return new(Axes, features, [.. features.Select(value)]);
    }

    private sealed class SumOverADisc : ISmoothProblem
    {
        public double[] Evaluate(double[] point) => [point[0] + point[1], point[0] * point[0] + point[1] * point[1] - 1];

        public double[][] Differentiate(double[] point) => [[1, 1], [2 * point[0], 2 * point[1]]];
    }
}
