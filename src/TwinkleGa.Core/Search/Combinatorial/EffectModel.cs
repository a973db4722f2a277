using System.Numerics;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Predicts what a move does to each output, as the weights of the features that it gains less those that it loses. For a tour or
/// a knapsack this is exact, once learned. Elsewhere it amounts to a memory of what each move did last. The weights are learned
/// by a Kalman filter with a diagonal covariance, so that an error is blamed on the features that are least known.
/// </summary>
internal sealed class EffectModel
{
    /// <summary>Where a problem needs more, features share their weights.</summary>
    private const int MostWeights = 1 << 21;

    // Relative to the variance of a feature that has not been seen, and tuned on the tuning families of the Orders suite.
    // The floor keeps the model learning, since a move's effect changes as the walk goes on.
    private const double LeastVariance = 0.1;
    private const double MeasurementVariance = 0.01;

    private readonly int _outputs;
    private readonly int _mask;
    private readonly double[] _weights;

    /// <summary>1 less each feature's variance, so that a new array needs no filling.</summary>
    private readonly double[] _certainties;

    public EffectModel(long features, int outputs)
    {
        var slots = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(features, 1, MostWeights / 2 / outputs));
        _outputs = outputs;
        _mask = slots - 1;
        _weights = new double[slots * outputs];
        _certainties = new double[slots];
    }

    [MethodImpl(Jit.Inlined)]
    public double Predict(Move move, int output)
    {
        var features = move.Features;
        var effect = 0.0;
        for (var index = 0; index + 1 < features.Length; index += 2)
        {
            effect += Weight(features[index], output) - Weight(features[index + 1], output);
        }

        return effect;
    }

    [MethodImpl(Jit.Hot)]
    public void Learn(Move move, ReadOnlySpan<double> effects)
    {
        var features = move.Features;
        Span<double> gains = stackalloc double[2 * Move.MostPlaces];
        var total = MeasurementVariance;
        for (var index = 0; index < features.Length; index++)
        {
            gains[index] = 1 - _certainties[features[index] & _mask];
            total += gains[index];
        }

        for (var index = 0; index < features.Length; index++)
        {
            var variance = gains[index];
            gains[index] /= total;
            _certainties[features[index] & _mask] = 1 - Math.Max(LeastVariance, variance * (1 - gains[index]));
        }

        for (var output = 0; output < _outputs; output++)
        {
            var error = effects[output] - Predict(move, output);
            for (var index = 0; index < features.Length; index++)
            {
                Weight(features[index], output) += (index % 2 == 0 ? error : -error) * gains[index];
            }
        }
    }

    [MethodImpl(Jit.Inlined)]
    private ref double Weight(int feature, int output) => ref _weights[(feature & _mask) * _outputs + output];
}
