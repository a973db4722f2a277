namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>
/// Johnson's bounded transformation, log(y - floor) - log(ceiling - y), scaled to give the values a mean of 0 and a deviation
/// of 1. A near floor makes it a logarithm, a near ceiling the mirror image of one, and two distant ends a straight line.
/// </summary>
internal sealed class OutputWarp
{
    private readonly ValueRange _range;
    private readonly double _lowMargin;
    private readonly double _highMargin;
    private readonly double _mean;
    private readonly double _deviation = 1;

    /// <param name="lowMargin">How far the floor lies below the range, in widths of the range; likewise the ceiling.</param>
    [MethodImpl(Jit.Hot)]
    public OutputWarp(double[] values, ValueRange range, double lowMargin, double highMargin)
    {
        _range = range;
        _lowMargin = lowMargin;
        _highMargin = highMargin;
        Warped = new double[values.Length];
        var sum = 0.0;
        for (var index = 0; index < values.Length; index++)
        {
            Warped[index] = Apply(values[index]);
            sum += Warped[index];
        }

        _mean = sum / values.Length;
        var squares = 0.0;
        foreach (var value in Warped)
        {
            squares += (value - _mean) * (value - _mean);
        }

        _deviation = range.IsFlat || squares == 0 ? 1 : Math.Sqrt(squares / values.Length);
        for (var index = 0; index < values.Length; index++)
        {
            Warped[index] = (Warped[index] - _mean) / _deviation;
        }
    }

    /// <summary>The values that it was made for, transformed.</summary>
    public double[] Warped { get; }

    /// <summary>Takes a value within the range.</summary>
    [MethodImpl(Jit.Inlined)]
    public double Apply(double value) =>
        (Math.Log((_range.ShareBelow(value) + _lowMargin) / (_range.ShareAbove(value) + _highMargin)) - _mean) / _deviation;

    public double Invert(double warped)
    {
        var share = (1 + _lowMargin + _highMargin) / (1 + Math.Exp(-(warped * _deviation + _mean))) - _lowMargin;
        return _range.Lowest + share * _range.Width;
    }

    /// <summary>
    /// The log of the Jacobian, which makes likelihoods under different transformations comparable. Each extreme takes the slope
    /// at the next value, or else the likelihood would grow without bound as an end closes in on it.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double LogJacobian(double[] values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            var below = _range.ShareBelow(Math.Max(value, _range.SecondLowest)) + _lowMargin;
            var above = _range.ShareAbove(Math.Min(value, _range.SecondHighest)) + _highMargin;
            sum += Math.Log((1 / below + 1 / above) / _deviation);
        }

        return sum;
    }
}
