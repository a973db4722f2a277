using System.Runtime.Intrinsics;
using TwinkleGa.Core.Search.Bayesian.Solvers;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>
/// The covariance of a point with each stored one, four at a time. It is a sum of terms whose variances are learned: a rough
/// and a smooth function of the distance, a sum of functions of one feature each, and a quadratic trend. The trend has a
/// round bowl as a term of its own, which a few points suffice to learn. The rough term is Matérn 5/2 and the smooth one
/// the squared exponential, each averaged over a gamma distribution of length scales. That keeps them positive definite, and
/// turns the exponential into a few products, which vectors can compute.
/// </summary>
internal sealed class CovarianceKernel(int width, int groupCount)
{
    /// <summary>The variance of the unknown mean.</summary>
    private const double ConstantVariance = 4;

    private readonly double[] _weights = new double[Hyperparameters.LowMargin];
    private double[] _stored = [];
    private Four[] _slopes = [];

    public int Count { get; set; }

    private double Sharpness => _weights[Hyperparameters.Sharpness];

    private double AdditiveSharpness => _weights[Hyperparameters.AdditiveSharpness];

    /// <summary>Takes new hyperparameters, and forgets the stored points.</summary>
    public void Reset(double[] parameters)
    {
        Count = 0;
        _slopes.AsSpan().Clear();
        for (var index = 0; index < _weights.Length; index++)
        {
            _weights[index] = Math.Exp(parameters[index]);
        }

        // These keep each term's size independent of the number of variables.
        _weights[Hyperparameters.Additive] /= groupCount;
        _weights[Hyperparameters.AdditiveSharpness] *= groupCount;
    }

    [MethodImpl(Jit.Hot)]
    public void Store(ReadOnlySpan<double> point)
    {
        var (block, lane) = Math.DivRem(Count++, FourLanes.Count);
        if (_stored.Length < (block + 1) * width * FourLanes.Count)
        {
            Array.Resize(ref _stored, 2 * (block + 1) * width * FourLanes.Count);
            _slopes = new Four[_stored.Length / FourLanes.Count];
        }

        for (var feature = 0; feature < width; feature++)
        {
            _stored[(block * width + feature) * FourLanes.Count + lane] = point[feature];
        }
    }

    /// <summary>The covariance of a point with itself.</summary>
    [MethodImpl(Jit.Hot)]
    public double Variance(ReadOnlySpan<double> point)
    {
        var product = FourLanes.Dot(point, point);
        return ConstantVariance + _weights[Hyperparameters.Rough] + _weights[Hyperparameters.Smooth]
            + product * (_weights[Hyperparameters.Linear] + _weights[Hyperparameters.Quadratic] * product)
            + _weights[Hyperparameters.Bowl] * product * product + _weights[Hyperparameters.Additive] * width;
    }

    /// <summary>Writes the covariances with the first so many stored points, and whatever fills their last block.</summary>
    [MethodImpl(Jit.Hot)]
    public void Covariances(ReadOnlySpan<double> point, int count, double[] covariances)
    {
        var results = FourLanes.AsBlocks(covariances);
        var bowl = _weights[Hyperparameters.Bowl] * FourLanes.Dot(point, point);
        for (var block = 0; block < FourLanes.Blocks(count); block++)
        {
            var sums = Compare(point, Block(block));
            var scaled = sums.SquaredDistance * Sharpness;
            results[block] = Vector256.Create(ConstantVariance)
                + Rough(scaled).Value * _weights[Hyperparameters.Rough]
                + Smooth(scaled).Value * _weights[Hyperparameters.Smooth]
                + sums.Additive * _weights[Hyperparameters.Additive]
                + sums.Product * (Vector256.Create(_weights[Hyperparameters.Linear]) + sums.Product * _weights[Hyperparameters.Quadratic])
                + sums.OtherSquaredLength * bowl;
        }
    }

    /// <summary>
    /// Differentiates a weighted sum of the stored points' covariances. Call it once for each row, from the last to the first: it
    /// visits each pair once, and keeps the earlier point's share for that one's turn.
    /// </summary>
    /// <param name="factors">The weights of the row's covariances, which are zero beyond the diagonal.</param>
    /// <param name="byParameter">Gains the derivatives by the kernel's own hyperparameters.</param>
    /// <param name="byCoordinate">Receives the derivatives by the point's coordinates.</param>
    [MethodImpl(Jit.Hot)]
    public void Differentiate(int row, ReadOnlySpan<double> point, double[] factors, double[] byParameter, Span<double> byCoordinate)
    {
        Span<Four> terms = stackalloc Four[_weights.Length];
        Span<Four> slopes = stackalloc Four[width];
        var squaredLength = FourLanes.Dot(point, point);
        var additiveSharpness = Vector256.Create(AdditiveSharpness);
        for (var block = 0; block < FourLanes.Blocks(row + 1); block++)
        {
            var others = Block(block);
            var otherSlopes = _slopes.AsSpan(block * width, width);
            var factor = FourLanes.AsBlocks(factors)[block];
            var sums = Compare(point, others);
            var rough = Rough(sums.SquaredDistance * Sharpness);
            var smooth = Smooth(sums.SquaredDistance * Sharpness);
            var radialSlope = factor * (rough.Slope * _weights[Hyperparameters.Rough] + smooth.Slope * _weights[Hyperparameters.Smooth]);
            terms[Hyperparameters.Rough] += factor * rough.Value;
            terms[Hyperparameters.Smooth] += factor * smooth.Value;
            terms[Hyperparameters.Additive] += factor * sums.Additive;
            terms[Hyperparameters.Linear] += factor * sums.Product;
            terms[Hyperparameters.Quadratic] += factor * sums.Product * sums.Product;
            terms[Hyperparameters.Bowl] += factor * sums.OtherSquaredLength * squaredLength;
            terms[Hyperparameters.Sharpness] += radialSlope * sums.SquaredDistance;

            var radial = radialSlope * (2 * Sharpness);
            var additive = factor * -_weights[Hyperparameters.Additive];
            var quadraticSlope = sums.Product * (2 * _weights[Hyperparameters.Quadratic]);
            var trend = factor * (Vector256.Create(_weights[Hyperparameters.Linear]) + quadraticSlope);
            var bowl = factor * (2 * _weights[Hyperparameters.Bowl]);
            var (ownBowl, otherBowl) = (bowl * sums.OtherSquaredLength, bowl * squaredLength);
            var byAdditiveSharpness = Four.Zero;
            for (var feature = 0; feature < others.Length; feature++)
            {
                var own = Vector256.Create(point[feature]);
                var other = others[feature];
                var difference = own - other;
                var bump = Four.One / (Four.One + additiveSharpness * difference * difference);
                var bumpSlope = additive * bump * bump * difference;
                byAdditiveSharpness += bumpSlope * difference;
                var byDifference = radial * difference + (bumpSlope + bumpSlope) * additiveSharpness;
                slopes[feature] += trend * other + ownBowl * own + byDifference;
                otherSlopes[feature] += trend * own + otherBowl * other - byDifference;
            }

            terms[Hyperparameters.AdditiveSharpness] += byAdditiveSharpness;
        }

        for (var index = 0; index < terms.Length; index++)
        {
            byParameter[index] += _weights[index] * FourLanes.Sum(terms[index]);
        }

        var (ownBlock, lane) = Math.DivRem(row, FourLanes.Count);
        for (var feature = 0; feature < width; feature++)
        {
            byCoordinate[feature] = FourLanes.Sum(slopes[feature]) + _slopes[ownBlock * width + feature][lane];
        }
    }

    /// <summary>Matérn 5/2 under a gamma distribution of shape 8, and its slope by the squared distance.</summary>
    [MethodImpl(Jit.Inlined)]
    private static (Four Value, Four Slope) Rough(Four squaredDistance)
    {
        var distance = Vector256.Sqrt(squaredDistance);
        var decay = Four.One / (Four.One + distance * (1.0 / 8));
        var damped = distance * decay;
        var second = decay * decay;
        var eighth = second * second * (second * second);
        var value = eighth * (Four.One + damped + damped * damped * (3.0 / 8));
        return (value, eighth * second * (Vector256.Create(-3.0 / 16) - damped * (15.0 / 64)));
    }

    /// <summary>The rational quadratic of shape 4, about as wide as the rough term, and its slope by the squared distance.</summary>
    [MethodImpl(Jit.Inlined)]
    private static (Four Value, Four Slope) Smooth(Four squaredDistance)
    {
        var decay = Four.One / (Four.One + squaredDistance * (1.0 / 24));
        var value = decay * decay * (decay * decay);
        return (value, value * decay * (-1.0 / 6));
    }

    [MethodImpl(Jit.Inlined)]
    private ReadOnlySpan<Four> Block(int block) => FourLanes.AsBlocks(_stored).Slice(block * width, width);

    [MethodImpl(Jit.Inlined)]
    private Sums Compare(ReadOnlySpan<double> point, ReadOnlySpan<Four> others)
    {
        var sums = default(Sums);
        var additiveSharpness = Vector256.Create(AdditiveSharpness);
        for (var feature = 0; feature < others.Length; feature++)
        {
            var own = Vector256.Create(point[feature]);
            var difference = own - others[feature];
            sums.SquaredDistance += difference * difference;
            sums.Additive += Four.One / (Four.One + additiveSharpness * difference * difference);
            sums.Product += own * others[feature];
            sums.OtherSquaredLength += others[feature] * others[feature];
        }

        return sums;
    }

    /// <summary>Sums over the features of two points.</summary>
    private struct Sums
    {
        public Four SquaredDistance;
        public Four Additive;
        public Four Product;
        public Four OtherSquaredLength;
    }
}
