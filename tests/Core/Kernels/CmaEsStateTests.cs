using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Continuous.Global;
using static TwinkleGa.Core.Tests.Kernels.KernelProblem;

namespace TwinkleGa.Core.Tests.Kernels;

/// <summary>Checks against Hansen's tutorial, arXiv:1604.00772.</summary>
public sealed class CmaEsStateTests
{
    private const int Size = 10;

    /// <summary>Equations 49 and 55 to 58, worked out for n = 10 and lambda = 10.</summary>
    [Fact]
    public void TheLearningRatesAreTheTutorials()
    {
        var state = NewState(new double[10], 0.1);

        Assert.Equal(3.16730, state.MuEff, 1e-5);
        Assert.Equal(0.28443, state.CSigma, 1e-5);
        Assert.Equal(1.28443, state.DSigma, 1e-5);
        Assert.Equal(0.29499, state.CC, 1e-5);
        Assert.Equal(0.015284, state.C1, 1e-6);
        Assert.Equal(0.023552, state.CMu, 1e-6);
    }

    [Fact]
    public void TheNewMeanIsTheWeightedMeanOfTheBetterHalf()
    {
        double[] weights = [0.456273, 0.270753, 0.162231, 0.085234, 0.025510];
        var state = NewState(new double[3], 0.1);
        var ranked = RunGeneration(state, new RandomSource(1), x => x[0]);

        AssertClose([.. Enumerable.Range(0, 3).Select(axis => Dot(weights, Array.ConvertAll(ranked, x => x[axis])))], state.Mean, 1e-6);
    }

    /// <summary>The tutorial's stationarity. Without selection, log sigma is a random walk with steps of about 0.05.</summary>
    [Fact]
    public void TheStepSizeDoesNotDriftUnderRandomSelection()
    {
        const int Generations = 100;
        const double Sigma = 1e-6;
        var driftPerGeneration = Enumerable.Range(1, 100).Average(seed =>
        {
            var random = new RandomSource(seed);
            var state = NewState(new double[10], Sigma);
            for (var generation = 0; generation < Generations; generation++)
            {
                RunGeneration(state, random, _ => random.NextUniform());
            }

            return Math.Log(state.Sigma / Sigma) / Generations;
        });

        Assert.InRange(driftPerGeneration, -0.005, 0.005);
    }

    /// <summary>Once C has adapted to an ellipsoid, convergence is linear and as fast as on the sphere.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ARotatedEllipsoidConvergesAtTheSpheresRate(int seed)
    {
        var onSphere = GenerationsForTenDecades(seed, condition: 1);
        var onEllipsoid = GenerationsForTenDecades(seed, condition: 1e6);

        Assert.InRange(onSphere, 100, 200);
        Assert.InRange(onEllipsoid, onSphere / 1.5, onSphere * 1.5);
    }

    private static CmaEsState NewState(double[] mean, double sigma) => new(mean, sigma, Size, new double[mean.Length]);

    /// <summary>Returns the population, best first.</summary>
    private static double[][] RunGeneration(CmaEsState state, RandomSource random, Func<double[], double> cost)
    {
        var positions = new double[Size][];
        for (var row = 0; row < Size; row++)
        {
            positions[row] = new double[state.Mean.Length];
            state.Draw(row, random, positions[row]);
        }

        int[] ranked = [.. Enumerable.Range(0, Size).OrderBy(row => cost(positions[row]))];
        Assert.True(state.Learn(ranked));
        return Array.ConvertAll(ranked, row => positions[row]);
    }

    /// <summary>Counts the generations in which the cost falls from 1e-8 to 1e-18, in ten dimensions.</summary>
    private static double GenerationsForTenDecades(int seed, double condition)
    {
        var random = new RandomSource(seed);
        var normal = Uniform(random, 10);
        double Cost(double[] x)
        {
            // A Householder reflection turns the ellipsoid's axes away from the coordinates.
            var shift = 2 * Dot(normal, x) / Dot(normal, normal);
            return x.Select((value, axis) => Math.Pow(condition, axis / 9.0) * Math.Pow(value - shift * normal[axis], 2)).Sum();
        }

        var state = NewState(Uniform(random, 10), 0.3);
        var counted = 0;
        for (var generation = 0; Cost(state.Mean) > 1e-18; generation++)
        {
            Assert.True(generation < 1000, "It did not converge.");
            RunGeneration(state, random, Cost);
            counted += Cost(state.Mean) < 1e-8 ? 1 : 0;
        }

        return counted;
    }
}
