namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>Turns features into the kernel's coordinates: bent by their powers, centred, and stretched by their relevance.</summary>
internal sealed class InputScaling
{
    private readonly FeatureAxis[] _axes;
    private readonly double[] _powers;
    private readonly double[] _centres;
    private readonly double[] _factors;

    /// <summary>Bending is slow, and a search for the best point moves only a few features at a time.</summary>
    private readonly (double Feature, double Coordinate)[] _last;

    /// <param name="powerShift">Added to every power, to differentiate by it.</param>
    [MethodImpl(Jit.Hot)]
    public InputScaling(FeatureAxis[] axes, int groupCount, Hyperparameters layout, double[] parameters, double powerShift = 0)
    {
        _axes = axes;
        _powers = new double[axes.Length];
        _centres = new double[axes.Length];
        _factors = new double[axes.Length];
        _last = new (double, double)[axes.Length];

        // At a relevance of 1, a random point lies at a distance of about 1 from the centre.
        var unit = Math.Sqrt(3.0 / groupCount);
        for (var feature = 0; feature < axes.Length; feature++)
        {
            var axis = axes[feature];
            _powers[feature] = axis.CanBend ? parameters[layout.PowerIndex(feature)] + powerShift : 1;
            var lower = axis.Bend(axis.Lower, _powers[feature]);
            var upper = axis.Bend(axis.Upper, _powers[feature]);
            _centres[feature] = (lower + upper) / 2;
            _factors[feature] = 2 * unit * Math.Exp(parameters[Hyperparameters.FirstRelevance + axis.Group]) / (upper - lower);
            _last[feature].Feature = double.NaN;
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Apply(ReadOnlySpan<double> features, Span<double> coordinates)
    {
        for (var feature = 0; feature < _axes.Length; feature++)
        {
            var given = features[feature];
            if (given != _last[feature].Feature)
            {
                _last[feature] = (given, (_axes[feature].Bend(given, _powers[feature]) - _centres[feature]) * _factors[feature]);
            }

            coordinates[feature] = _last[feature].Coordinate;
        }
    }
}
