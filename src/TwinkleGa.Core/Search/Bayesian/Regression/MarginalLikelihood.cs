using TwinkleGa.Core.Search.Bayesian.Solvers;

namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>
/// Minus the log posterior of a Gaussian process's hyperparameters (Rasmussen and Williams 2006, equations 5.8 and 5.9). Its
/// variables are the hyperparameters' distances from their priors' means, in deviations. Its properties describe the last evaluation.
/// </summary>
internal sealed class MarginalLikelihood : ISmoothProblem
{
    /// <summary>The share of a point's variance that is added to it, to cover rounding.</summary>
    private const double Jitter = 1e-14;

    private const double DifferenceStep = 1e-5;

    // Tuned on the SmallBudgets suite.
    private const int Iterations = 30;
    private const double Tolerance = 0.02;

    private readonly TrainingSet _data;
    private readonly double[] _values;
    private readonly int _groupCount;
    private readonly ValueRange _range;
    private readonly Hyperparameters _layout;
    private readonly double[][] _coordinates;
    private readonly double[][] _matrix;
    private double _scatter;
    private (double[] Point, double Value) _last = ([], 0);

    public MarginalLikelihood(TrainingSet data)
    {
        _data = data;
        _groupCount = data.GroupCount;
        _values = data.Repeats is null ? data.Values : [.. data.Repeats.SelectMany(repeats => repeats)];
        _range = new ValueRange(_values, data.Limit);
        _layout = new Hyperparameters(data, _range);
        _coordinates = Array.ConvertAll(data.Features, features => new double[features.Length]);
        _matrix = Array.ConvertAll(data.Values, _ => new double[FourLanes.Blocks(data.Values.Length) * FourLanes.Count]);
        Kernel = new CovarianceKernel(data.Axes.Length, _groupCount);
    }

    public double[] Parameters { get; private set; } = [];

    public CovarianceKernel Kernel { get; }

    public GrowingCholesky Factor { get; } = new();

    public InputScaling Scaling { get; private set; } = null!;

    public OutputWarp Warp { get; private set; } = null!;

    /// <summary>The inverse of the covariance matrix, times the warped values.</summary>
    public double[] Weights { get; private set; } = [];

    public double NoiseVariance => Math.Exp(Parameters[Hyperparameters.Noise]);

    private int ScatterFreedom => _values.Length - _matrix.Length;

    /// <summary>Leaves the properties at the most probable hyperparameters. Equal values tell nothing, so they keep the priors.</summary>
    public void Maximize()
    {
        var priors = _layout.Priors;
        var lower = Array.ConvertAll(priors, prior => prior.ScoreOf(prior.Lower));
        var upper = Array.ConvertAll(priors, prior => prior.ScoreOf(prior.Upper));
        var start = new double[priors.Length];
        if (!_range.IsFlat)
        {
            double[] quadratic = [.. priors.Zip(_layout.NearlyQuadratic(), (prior, value) => prior.ScoreOf(value))];
            start = Evaluate(quadratic)[0] < Evaluate(start)[0] ? quadratic : start;
        }

        var iterations = (int)Math.Ceiling(Iterations * _data.Effort);
        Evaluate(_range.IsFlat ? start : new DenseSqp(this, lower, upper).Minimize(start, iterations, Tolerance));
    }

    /// <summary>The variance of the mean of so many measurements at a point, from that of the function there.</summary>
    public double WithNoise(double variance, int count = 1) => variance * (1 + Jitter) + NoiseVariance / count;

    [MethodImpl(Jit.Hot)]
    public double[] Evaluate(double[] point)
    {
        // A fit begins and ends at points that it has just tried.
        if (point.AsSpan().SequenceEqual(_last.Point))
        {
            return [_last.Value];
        }

        Parameters = new double[point.Length];
        for (var index = 0; index < point.Length; index++)
        {
            Parameters[index] = _layout.Priors[index].ValueAt(point[index]);
        }

        Scaling = new InputScaling(_data.Axes, _groupCount, _layout, Parameters);
        Warp = WarpWith(0, 0);
        Kernel.Reset(Parameters);
        for (var row = 0; row < _matrix.Length; row++)
        {
            Scaling.Apply(_data.Features[row], _coordinates[row]);
            Kernel.Store(_coordinates[row]);
            Kernel.Covariances(_coordinates[row], row + 1, _matrix[row]);
            _matrix[row][row] = WithNoise(_matrix[row][row], _data.Counts?[row] ?? 1);
        }

        Factor.Factor(_matrix);
        (var means, _scatter) = Pool(Warp);
        Weights = [.. means];
        Factor.Solve(Weights);
        var misfit = FourLanes.Dot(Weights, means) + Factor.LogDeterminant + FourLanes.Dot(point, point)
            + _scatter + ScatterFreedom * Parameters[Hyperparameters.Noise];
        _last = ([.. point], misfit / 2 - Warp.LogJacobian(_values));
        return [_last.Value];
    }

    [MethodImpl(Jit.Hot)]
    public double[][] Differentiate(double[] point)
    {
        var gradient = new double[point.Length];
        var byCoordinate = new double[_data.Axes.Length];
        var shifted = new double[_data.Axes.Length];
        var shiftedScaling = new InputScaling(_data.Axes, _groupCount, _layout, Parameters, DifferenceStep);
        gradient[Hyperparameters.Noise] = (ScatterFreedom - _scatter) / 2;
        Factor.Invert(_matrix);
        for (var row = _matrix.Length - 1; row >= 0; row--)
        {
            var factors = _matrix[row];
            for (var column = 0; column <= row; column++)
            {
                factors[column] -= Weights[row] * Weights[column];
            }

            factors[row] /= 2;
            factors.AsSpan(row + 1).Clear();
            gradient[Hyperparameters.Noise] += factors[row] * NoiseVariance / (_data.Counts?[row] ?? 1);
            Kernel.Differentiate(row, _coordinates[row], factors, gradient, byCoordinate);
            shiftedScaling.Apply(_data.Features[row], shifted);
            for (var feature = 0; feature < shifted.Length; feature++)
            {
                var slope = byCoordinate[feature];
                gradient[Hyperparameters.FirstRelevance + _data.Axes[feature].Group] += slope * _coordinates[row][feature];
                if (_data.Axes[feature].CanBend)
                {
                    gradient[_layout.PowerIndex(feature)] += slope * (shifted[feature] - _coordinates[row][feature]) / DifferenceStep;
                }
            }
        }

        var unshifted = WarpTerms(Warp);
        gradient[Hyperparameters.LowMargin] = (WarpTerms(WarpWith(DifferenceStep, 0)) - unshifted) / DifferenceStep;
        gradient[Hyperparameters.HighMargin] = (WarpTerms(WarpWith(0, DifferenceStep)) - unshifted) / DifferenceStep;
        for (var index = 0; index < gradient.Length; index++)
        {
            gradient[index] = gradient[index] * _layout.Priors[index].SlopeAt(point[index]) + point[index];
        }

        return [gradient];
    }

    /// <summary>The part of the value that changes with the output warp, to first order.</summary>
    private double WarpTerms(OutputWarp warp)
    {
        var (means, scatter) = Pool(warp);
        return FourLanes.Dot(Weights, means) + scatter / 2 - warp.LogJacobian(_values);
    }

    /// <summary>Each point's mean warped value, and the squared distances of its repeats from that, in variances of the noise.</summary>
    [MethodImpl(Jit.Hot)]
    private (double[] Means, double Scatter) Pool(OutputWarp warp)
    {
        if (ScatterFreedom == 0)
        {
            return (warp.Warped, 0);
        }

        var means = new double[_matrix.Length];
        var (next, squares) = (0, 0.0);
        for (var row = 0; row < means.Length; row++)
        {
            for (var count = 1; count <= _data.Repeats![row].Length; count++)
            {
                var distance = warp.Warped[next++] - means[row];
                means[row] += distance / count;
                squares += distance * distance * (count - 1) / count;
            }
        }

        return (means, squares / NoiseVariance);
    }

    private OutputWarp WarpWith(double lowShift, double highShift) => new(
        _values,
        _range,
        Math.Exp(Parameters[Hyperparameters.LowMargin] + lowShift),
        Math.Exp(Parameters[Hyperparameters.HighMargin] + highShift));
}
