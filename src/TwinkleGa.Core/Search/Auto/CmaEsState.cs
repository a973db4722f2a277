using TwinkleGa.Core.Randomness;
using static System.Math;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The distribution of CMA-ES, with the weights and rates of Hansen's tutorial (arXiv:1604.00772). A Cholesky factor
/// stands in for the eigenvectors, at a tenth of their cost. With many variables it learns only their variances.
/// </summary>
internal sealed class CmaEsState
{
    private const int LargestFull = 128;

    private readonly int _n;
    private readonly bool _isFull;
    private readonly double[] _weights, _covariance, _factor, _path, _stepPath, _narrowest;
    private readonly double[][] _normals, _steps;
    private readonly double _mass, _pathRate, _stepRate, _rankOneRate, _rankManyRate;
    private double _stepSize;
    private int _generations;

    /// <param name="narrowest">The least standard deviation along each axis, which keeps an integer from freezing.</param>
    public CmaEsState(double[] mean, double stepSize, int size, double[] narrowest)
    {
        _narrowest = narrowest;
        (Mean, _stepSize, _n, _isFull) = (mean, stepSize, mean.Length, mean.Length <= LargestFull);
        double n = _n;
        double[] raw = [.. Enumerable.Range(1, size).Select(rank => Log((size + 1) / 2.0 / rank))];
        var (good, bad) = (raw.Where(weight => weight > 0).Sum(), -raw.Where(weight => weight < 0).Sum());
        _mass = good * good / raw.Where(weight => weight > 0).Sum(weight => weight * weight);
        (_pathRate, _stepRate) = ((4 + _mass / n) / (n + 4 + 2 * _mass / n), (_mass + 2) / (n + _mass + 5));
        var haste = _isFull ? 1 : (n + 2) / 3;
        _rankOneRate = haste * 2 / ((n + 1.3) * (n + 1.3) + _mass);
        _rankManyRate = Min(1 - _rankOneRate, haste * 2 * (_mass - 1.75 + 1 / _mass) / ((n + 2) * (n + 2) + _mass));
        var repulsion = Min(1 + _rankOneRate / _rankManyRate, (1 - _rankOneRate - _rankManyRate) / (n * _rankManyRate));
        _weights = Array.ConvertAll(raw, weight => weight > 0 ? weight / good : weight / bad * repulsion);

        (_path, _stepPath, _covariance) = (new double[_n], new double[_n], new double[_isFull ? _n * _n : _n]);
        for (var index = 0; index < _n; index++)
        {
            Column(_covariance, index)[0] = 1;
        }

        _factor = [.. _covariance];
        (_normals, _steps) = (Array.ConvertAll(raw, _ => new double[_n]), Array.ConvertAll(raw, _ => new double[_n]));
    }

    public double[] Mean { get; }

    public void Draw(int row, RandomSource random, double[] position)
    {
        var (normal, step) = (_normals[row], _steps[row]);
        Array.Clear(step);
        for (var index = 0; index < _n; index++)
        {
            normal[index] = random.NextNormal();
            var column = Column(_factor, index);
            Algebra.AddScaled(step.AsSpan(index, column.Length), normal[index], column);
            position[index] = Mean[index] + _stepSize * step[index];
        }
    }

    /// <summary>Moves toward the rows that come first. Returns false once the distribution has collapsed.</summary>
    public bool Learn(int[] ranked)
    {
        Algebra.Scale(_path, 1 - _pathRate);
        Algebra.Scale(_stepPath, 1 - _stepRate);
        Algebra.Scale(_covariance, 1 - _rankOneRate - _rankManyRate * _weights.Sum());

        // While the step size is still catching up, the path would stretch the covariance too fast.
        var isSteady = Algebra.Dot(_stepPath, _stepPath) < (2 + 4.0 / (_n + 1)) * _n * (1 - _stepRate) * (1 - _stepRate);
        for (var rank = 0; rank < ranked.Length; rank++)
        {
            var (weight, normal, step) = (_weights[rank], _normals[ranked[rank]], _steps[ranked[rank]]);
            Stretch(step, _rankManyRate * weight * (weight > 0 ? 1 : _n / Algebra.Dot(normal, normal)));
            if (weight > 0)
            {
                Algebra.AddScaled(Mean, _stepSize * weight, step);
                Algebra.AddScaled(_path, isSteady ? weight * Sqrt(_pathRate * (2 - _pathRate) * _mass) : 0, step);
                Algebra.AddScaled(_stepPath, weight * Sqrt(_stepRate * (2 - _stepRate) * _mass), normal);
            }
        }

        Stretch(_path, _rankOneRate);
        var damping = 1 + _stepRate + 2 * Max(0, Sqrt((_mass - 1) / (_n + 1)) - 1);
        var usualLength = Sqrt(_n) * (1 - 1 / (4.0 * _n) + 1 / (21.0 * _n * _n));
        _stepSize *= Exp(Min(1, _stepRate / damping * (Sqrt(Algebra.Dot(_stepPath, _stepPath)) / usualLength - 1)));

        var widest = 0.0;
        for (var index = 0; index < _n; index++)
        {
            ref var variance = ref Column(_covariance, index)[0];
            variance = Max(variance, _narrowest[index] * _narrowest[index] / (_stepSize * _stepSize));
            widest = Max(widest, variance);
        }

        _stepSize = Min(_stepSize, 0.5 / Sqrt(widest));
        return _stepSize * Sqrt(widest) > 1e-15 && (++_generations % (1 + _n / 16) != 0 && _isFull || Refactor());
    }

    /// <summary>The part of a column from the diagonal down.</summary>
    private Span<double> Column(double[] matrix, int index) => _isFull ? matrix.AsSpan(index * (_n + 1), _n - index) : matrix.AsSpan(index, 1);

    private void Stretch(double[] direction, double weight)
    {
        for (var index = 0; index < _n; index++)
        {
            Algebra.AddScaled(Column(_covariance, index), weight * direction[index], direction.AsSpan(index));
        }
    }

    private bool Refactor()
    {
        for (var index = 0; index < _factor.Length; index++)
        {
            _factor[index] = _isFull ? _covariance[index] : Sqrt(Abs(_covariance[index]));
        }

        return !_isFull || Algebra.TryFactor(_factor, _n);
    }
}
