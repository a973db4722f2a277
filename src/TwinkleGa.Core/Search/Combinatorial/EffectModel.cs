using System.Numerics;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Predicts what a move does to each output, as the weights of the features that it gains less those that it loses. The weights are
/// learned by a Kalman filter with a diagonal covariance, so that an error is blamed on the features that are least known.
/// With two filters, each output follows the one that has erred less of late. The quick one remembers what each move did
/// last, which for a tour or a knapsack is exact. The steady one averages. Where the cost is the largest of several loads, it so learns
/// what an element adds to its own, and guides the walk while another load is the largest.
/// </summary>
internal sealed class EffectModel
{
    /// <summary>Where a problem needs more, features share their weights.</summary>
    private const int MostWeights = 1 << 22;
    private const double ErrorMemory = 0.999;

    // Relative to the variance of a feature that has not been seen, and tuned on the tuning families of the Orders suite.
    // The floor keeps a filter learning, since a move's effect changes as the walk goes on.
    private static readonly (double Least, double OfMeasurement)[] Variances = [(0.1, 0.01), (0.002, 2)];

    private readonly int _filters;
    private readonly int _mask;
    private readonly double[] _weights;

    /// <summary>A column is one filter's view of an output. Here are their recent errors, and the one that each output follows.</summary>
    private readonly double[] _errors;
    private readonly int[] _followed;

    /// <summary>1 less each feature's variance, so that a new array needs no filling.</summary>
    private readonly double[] _certainties;

    public EffectModel(long features, int outputs, bool hasSteadyFilter)
    {
        _filters = hasSteadyFilter ? 2 : 1;
        _errors = new double[_filters * outputs];
        _followed = [.. Enumerable.Range(0, outputs)];
        var slots = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(features, 1, MostWeights / 2 / _errors.Length));
        _mask = slots - 1;
        _weights = new double[slots * _errors.Length];
        _certainties = new double[slots * _filters];
    }

    [MethodImpl(Jit.Inlined)]
    public double Predict(Move move, int output) => Sum(move.Features, _followed[output]);

    [MethodImpl(Jit.Hot)]
    public void Learn(Move move, ReadOnlySpan<double> effects)
    {
        var features = move.Features;
        Span<double> gains = stackalloc double[2 * Move.MostPlaces];
        for (var filter = 0; filter < _filters; filter++)
        {
            var (least, total) = Variances[filter];
            for (var index = 0; index < features.Length; index++)
            {
                gains[index] = 1 - _certainties[(features[index] & _mask) * _filters + filter];
                total += gains[index];
            }

            for (var index = 0; index < features.Length; index++)
            {
                var variance = gains[index];
                gains[index] /= total;
                _certainties[(features[index] & _mask) * _filters + filter] = 1 - Math.Max(least, variance * (1 - gains[index]));
            }

            for (var output = 0; output < effects.Length; output++)
            {
                var column = filter * effects.Length + output;
                var error = effects[output] - Sum(features, column);
                _errors[column] = ErrorMemory * _errors[column] + Math.Abs(error);
                _followed[output] = filter == 0 || _errors[column] < _errors[output] ? column : _followed[output];
                for (var index = 0; index < features.Length; index++)
                {
                    Weight(features[index], column) += (index % 2 == 0 ? error : -error) * gains[index];
                }
            }
        }
    }

    [MethodImpl(Jit.Inlined)]
    private double Sum(ReadOnlySpan<int> features, int column)
    {
        var effect = 0.0;
        for (var index = 0; index + 1 < features.Length; index += 2)
        {
            effect += Weight(features[index], column) - Weight(features[index + 1], column);
        }

        return effect;
    }

    [MethodImpl(Jit.Inlined)]
    private ref double Weight(int feature, int column) => ref _weights[(feature & _mask) * _errors.Length + column];
}
