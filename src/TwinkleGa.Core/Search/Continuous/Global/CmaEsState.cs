using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Randomness;
using static System.Math;

namespace TwinkleGa.Core.Search.Continuous.Global;

/// <summary>
/// The distribution of CMA-ES. Symbols, equation numbers and the numbers inside the equations are those of Hansen's tutorial
/// (arXiv:1604.00772, appendix A). It departs from the tutorial in these ways:
/// a Cholesky factor A of C replaces the eigendecomposition, at a tenth of its cost, so z = A⁻¹y stands for C^(-1/2) y;
/// with many variables C is diagonal (sep-CMA-ES, Ros and Hansen 2008);
/// the negative weights are not bounded by equation 51;
/// h_sigma tests the squared norm of the previous generation's path, and equation 47 has no δ(h_sigma) term;
/// and sigma's growth and each standard deviation are bounded.
/// </summary>
internal sealed class CmaEsState
{
    // Tuned on the Functions, Designs, Paper and NIST suites. Standard deviations are shares of a variable's range.
    private const int MaxFullDimension = 128;
    private const int DimensionsPerSkippedFactoring = 16;
    private const double MaxStandardDeviation = 0.5;
    private const double MaxLogSigmaGrowth = 1;

    /// <summary>A few rounding errors of a position between 0 and 1.</summary>
    private const double CollapsedStandardDeviation = 1e-15;

    private readonly int _n;
    private readonly bool _isFull;
    private readonly double[] _weights, _covariance, _factor, _pC, _pSigma, _minDeviations;
    private readonly double[][] _z, _y;
    private int _generations;

    /// <param name="size">The population size, lambda.</param>
    /// <param name="minDeviations">The least standard deviation along each axis, which keeps an integer from freezing.</param>
    public CmaEsState(double[] mean, double sigma, int size, double[] minDeviations)
    {
        Mean = mean;
        Sigma = sigma;
        _minDeviations = minDeviations;
        _n = mean.Length;
        _isFull = _n <= MaxFullDimension;

        double n = _n;
        double[] raw = [.. Enumerable.Range(1, size).Select(rank => Log((size + 1) / 2.0 / rank))]; // (49)
        var positiveSum = raw.Where(weight => weight > 0).Sum();
        var negativeSum = -raw.Where(weight => weight < 0).Sum();
        MuEff = positiveSum * positiveSum / raw.Where(weight => weight > 0).Sum(weight => weight * weight);
        CSigma = (MuEff + 2) / (n + MuEff + 5); // (55)
        DSigma = 1 + CSigma + 2 * Max(0, Sqrt((MuEff - 1) / (n + 1)) - 1); // (55)
        CC = (4 + MuEff / n) / (n + 4 + 2 * MuEff / n); // (56)

        // A diagonal has fewer entries to learn, so Ros and Hansen raise its rates by this factor.
        var separableFactor = _isFull ? 1 : (n + 2) / 3;
        C1 = separableFactor * 2 / ((n + 1.3) * (n + 1.3) + MuEff); // (57)

        // (58), with 1/4 added to mu_eff - 2 + 1 / mu_eff, which keeps the rate positive when mu_eff is 1.
        CMu = Min(1 - C1, separableFactor * 2 * (MuEff - 1.75 + 1 / MuEff) / ((n + 2) * (n + 2) + MuEff));
        var alphaMu = 1 + C1 / CMu; // (50)
        var alphaPositiveDefinite = (1 - C1 - CMu) / (n * CMu); // (52)
        var alpha = Min(alphaMu, alphaPositiveDefinite);
        _weights = Array.ConvertAll(raw, weight => weight > 0 ? weight / positiveSum : weight / negativeSum * alpha); // (53)

        _pC = new double[_n];
        _pSigma = new double[_n];
        _covariance = new double[_isFull ? _n * _n : _n];
        for (var index = 0; index < _n; index++)
        {
            Column(_covariance, index)[0] = 1;
        }

        _factor = [.. _covariance];
        _z = Array.ConvertAll(raw, _ => new double[_n]);
        _y = Array.ConvertAll(raw, _ => new double[_n]);
    }

    public double[] Mean { get; }

    /// <summary>The step size.</summary>
    public double Sigma { get; private set; }

    /// <summary>mu_eff, the variance effective selection mass.</summary>
    public double MuEff { get; }

    /// <summary>c_sigma, the learning rate of the step size's evolution path.</summary>
    public double CSigma { get; }

    /// <summary>d_sigma, the damping of the step size.</summary>
    public double DSigma { get; }

    /// <summary>c_c, the learning rate of the covariance's evolution path.</summary>
    public double CC { get; }

    /// <summary>c_1, the learning rate of the rank-one update.</summary>
    public double C1 { get; }

    /// <summary>c_mu, the learning rate of the rank-mu update.</summary>
    public double CMu { get; }

    /// <summary>Samples the position of one member of the population.</summary>
    public void Draw(int row, RandomSource random, double[] position)
    {
        var z = _z[row];
        var y = _y[row];
        Array.Clear(y);
        for (var index = 0; index < _n; index++)
        {
            z[index] = random.NextNormal(); // (38)
            var column = Column(_factor, index);
            Algebra.AddScaled(y.AsSpan(index, column.Length), z[index], column); // (39)
            position[index] = Mean[index] + Sigma * y[index]; // (40)
        }
    }

    /// <summary>Updates the distribution from the rows, best first. Returns false once it has collapsed.</summary>
    public bool Learn(int[] ranked)
    {
        Algebra.Scale(_pSigma, 1 - CSigma); // (43)
        Algebra.Scale(_pC, 1 - CC); // (45)
        Algebra.Scale(_covariance, 1 - C1 - CMu * _weights.Sum()); // (47)

        // A long p_sigma means that sigma is far too small. Then p_c pauses, or C would grow too fast along it.
        var hSigma = Algebra.Dot(_pSigma, _pSigma) < (2 + 4.0 / (_n + 1)) * _n * (1 - CSigma) * (1 - CSigma);
        for (var rank = 0; rank < ranked.Length; rank++)
        {
            var weight = _weights[rank];
            var z = _z[ranked[rank]];
            var y = _y[ranked[rank]];
            var rescaling = weight > 0 ? 1 : _n / Algebra.Dot(z, z); // (46)
            AddOuterProduct(y, CMu * weight * rescaling); // (47), the rank-mu update
            if (weight > 0)
            {
                Algebra.AddScaled(Mean, Sigma * weight, y); // (41), (42)
                Algebra.AddScaled(_pSigma, weight * Sqrt(CSigma * (2 - CSigma) * MuEff), z); // (43)
                Algebra.AddScaled(_pC, hSigma ? weight * Sqrt(CC * (2 - CC) * MuEff) : 0, y); // (45)
            }
        }

        AddOuterProduct(_pC, C1); // (47), the rank-one update
        var expectedNorm = Sqrt(_n) * (1 - 1 / (4.0 * _n) + 1 / (21.0 * _n * _n));
        Sigma *= Exp(Min(MaxLogSigmaGrowth, CSigma / DSigma * (Algebra.Norm(_pSigma) / expectedNorm - 1))); // (44)

        if (!(BoundDeviations() > CollapsedStandardDeviation))
        {
            return false;
        }

        _generations++;
        var isFactoringDue = !_isFull || _generations % (1 + _n / DimensionsPerSkippedFactoring) == 0;
        return !isFactoringDue || TryFactor();
    }

    /// <summary>Keeps the standard deviation along each axis within its bounds, and returns the largest.</summary>
    private double BoundDeviations()
    {
        var largestVariance = 0.0;
        for (var index = 0; index < _n; index++)
        {
            ref var variance = ref Column(_covariance, index)[0];
            variance = Max(variance, _minDeviations[index] * _minDeviations[index] / (Sigma * Sigma));
            largestVariance = Max(largestVariance, variance);
        }

        Sigma = Min(Sigma, MaxStandardDeviation / Sqrt(largestVariance));
        return Sigma * Sqrt(largestVariance);
    }

    /// <summary>The part of a column from the diagonal down.</summary>
    private Span<double> Column(double[] matrix, int index) =>
        _isFull ? matrix.AsSpan(index * (_n + 1), _n - index) : matrix.AsSpan(index, 1);

    /// <summary>C += weight * vector * vector'</summary>
    private void AddOuterProduct(double[] vector, double weight)
    {
        for (var index = 0; index < _n; index++)
        {
            Algebra.AddScaled(Column(_covariance, index), weight * vector[index], vector.AsSpan(index));
        }
    }

    private bool TryFactor()
    {
        for (var index = 0; index < _factor.Length; index++)
        {
            _factor[index] = _isFull ? _covariance[index] : Sqrt(Abs(_covariance[index]));
        }

        return !_isFull || Algebra.TryFactor(_factor, _n);
    }
}
