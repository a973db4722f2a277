using TwinkleGa.Core.Search.Bayesian.Solvers;

namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>A normal distribution of a warped value.</summary>
internal readonly record struct Forecast(double Mean, double Deviation);

/// <summary>
/// A Gaussian process fitted to a training set, with its kernel, noise and the warps of its inputs and output all learned.
/// It predicts warped values; <see cref="Warp"/> converts them. Fitting takes cubic time, so give it a few hundred points at most.
/// </summary>
internal sealed class GaussianProcess
{
    /// <summary>A smaller share of the prior variance is lost in rounding.</summary>
    private const double SmallestVarianceShare = 1e-16;

    private readonly MarginalLikelihood _fit;
    private readonly double[] _coordinates;
    private double[] _covariances = [];

    public GaussianProcess(TrainingSet data)
    {
        _fit = new MarginalLikelihood(data);
        _fit.Maximize();
        _coordinates = new double[data.Axes.Length];
        Expect([]);
    }

    public OutputWarp Warp => _fit.Warp;

    /// <summary>That of one measurement, in warped units.</summary>
    public double NoiseDeviation => Math.Sqrt(_fit.NoiseVariance);

    /// <summary>A group's inverse length scale. It is about 1 for a variable of ordinary influence.</summary>
    public double Relevance(int group) => Math.Exp(_fit.Parameters[Hyperparameters.FirstRelevance + group]);

    [MethodImpl(Jit.Hot)]
    public double Mean(ReadOnlySpan<double> features)
    {
        _fit.Scaling.Apply(features, _coordinates);
        _fit.Kernel.Covariances(_coordinates, _fit.Kernel.Count, _covariances);
        return FourLanes.Dot(_fit.Weights, _covariances);
    }

    /// <summary>The deviation is that of the function, without the noise of a measurement.</summary>
    [MethodImpl(Jit.Hot)]
    public Forecast Predict(ReadOnlySpan<double> features)
    {
        var mean = Mean(features);
        var explained = _covariances.AsSpan(0, _fit.Factor.Order);
        _fit.Factor.SolveLower(explained);
        var variance = _fit.Kernel.Variance(_coordinates);
        return new(mean, Math.Sqrt(Math.Max(variance - FourLanes.Dot(explained, explained), SmallestVarianceShare * variance)));
    }

    /// <summary>The mean squared error, in warped units, of predicting each point from the others.</summary>
    public double LeaveOneOutError()
    {
        Expect([]);
        var inverse = Array.ConvertAll(_fit.Weights, _ => new double[_covariances.Length]);
        _fit.Factor.Invert(inverse);
        return _fit.Weights.Select((weight, row) => Math.Pow(weight / inverse[row][row], 2)).Average();
    }

    /// <summary>As <see cref="Predict"/>, from the results alone. It drops the points that were expected.</summary>
    public Forecast PredictAlone(ReadOnlySpan<double> features)
    {
        Expect([]);
        return Predict(features);
    }

    /// <summary>
    /// Takes these points as measured, with just the values that it predicts (the kriging believer). That leaves the means and
    /// shrinks the deviations, so that a further point goes elsewhere. Each call replaces the points of the one before.
    /// </summary>
    public void Expect(IReadOnlyList<double[]> points)
    {
        _fit.Kernel.Count = _fit.Weights.Length;
        _fit.Factor.Order = _fit.Weights.Length;
        _covariances = new double[FourLanes.Blocks(_fit.Weights.Length + points.Count) * FourLanes.Count];
        foreach (var features in points)
        {
            _fit.Scaling.Apply(features, _coordinates);
            _fit.Kernel.Store(_coordinates);
            _fit.Kernel.Covariances(_coordinates, _fit.Kernel.Count, _covariances);
            _covariances[_fit.Factor.Order] = _fit.WithNoise(_covariances[_fit.Factor.Order]);
            _fit.Factor.Append(_covariances);
        }
    }
}
