using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// Ranks a generation by an augmented Lagrangian, under which a distribution can straddle a limit and slide along it.
/// The weights come from the generation's own spreads, so no unit matters and there is no factor to choose.
/// </summary>
internal sealed class Lagrangian(int size)
{
    private readonly double[] _values = new double[size];
    private readonly double[] _gaps = new double[size];
    private double[] _multipliers = [];
    private double[] _firmness = [];

    /// <summary>Infinite for a point that failed, or that broke a limit with no measure of how far.</summary>
    public double[] Merits { get; } = new double[size];

    /// <summary>The standard deviation of the Lagrangian in the last generation.</summary>
    public double Spread { get; private set; }

    public void Rate(Candidate[] generation)
    {
        var count = Candidate.BestOf(generation).Result.Comparisons.Length;
        if (_multipliers.Length != count)
        {
            (_multipliers, _firmness) = (new double[count], [.. Enumerable.Repeat(1.0, count)]);
        }

        for (var row = 0; row < generation.Length; row++)
        {
            var comparisons = generation[row].Result.Comparisons;
            Merits[row] = _values[row] = comparisons.Length == count ? generation[row].Cost : double.PositiveInfinity;
            for (var index = 0; index < count && double.IsFinite(Merits[row]); index++)
            {
                var gap = comparisons[index].Gap;
                _values[row] += _multipliers[index] * gap;
                Merits[row] = double.IsFinite(gap) && (gap <= 0 || comparisons[index].Relation != Relation.Holds) ? Merits[row] : double.PositiveInfinity;
            }
        }

        Spread = Moments(_values).Deviation;
        for (var index = 0; index < count; index++)
        {
            Charge(generation, index);
        }
    }

    private void Charge(Candidate[] generation, int index)
    {
        var isEquality = false;
        for (var row = 0; row < generation.Length; row++)
        {
            var comparison = double.IsFinite(Merits[row]) ? generation[row].Result.Comparisons[index] : default;
            (_gaps[row], isEquality) = (comparison.Gap, isEquality || comparison.Relation == Relation.Equal);
        }

        var (mean, deviation) = Moments(_gaps);
        var (multiplier, stiffness) = (_multipliers[index], _firmness[index] * (Spread > 0 ? Spread : 1) / (deviation * deviation));
        if (double.IsNormal(stiffness))
        {
            for (var row = 0; row < generation.Length; row++)
            {
                var gap = isEquality ? _gaps[row] : Math.Max(_gaps[row], -multiplier / stiffness);
                Merits[row] += gap * (multiplier + stiffness * gap / 2);
            }

            multiplier += 0.1 * stiffness / _firmness[index] * Math.Clamp(mean, -deviation, deviation);
            _multipliers[index] = isEquality ? multiplier : Math.Max(multiplier, 0);

            // Where the cost curves away from a limit, no multiplier brings the generation back, and only a stiffer charge does.
            var isAstray = (isEquality ? Math.Abs(mean) : mean) > deviation;
            _firmness[index] = Math.Clamp(_firmness[index] * (isAstray ? 1.2 : 0.95), 1, 1e3);
        }
    }

    private (double Mean, double Deviation) Moments(double[] values)
    {
        var (count, mean, squares) = (0, 0.0, 0.0);
        for (var row = 0; row < values.Length; row++)
        {
            if (double.IsFinite(Merits[row]))
            {
                var difference = values[row] - mean;
                mean += difference / ++count;
                squares += difference * (values[row] - mean);
            }
        }

        return (mean, Math.Sqrt(squares / Math.Max(count, 1)));
    }
}
