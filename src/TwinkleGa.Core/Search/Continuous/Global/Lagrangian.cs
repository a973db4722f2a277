namespace TwinkleGa.Core.Search.Continuous.Global;

/// <summary>
/// The augmented Lagrangian that ranks a generation of CMA-ES, so that the distribution can sample both sides of an active
/// constraint. Each penalty coefficient comes from the generation's own standard deviations, so units do not matter.
/// </summary>
internal sealed class Lagrangian(int size)
{
    // Tuned on the Designs and Paper suites.
    private const double MultiplierRate = 0.1;
    private const double PenaltyGrowth = 1.2;
    private const double PenaltyDecay = 0.95;
    private const double LargestPenaltyFactor = 1e3;

    private readonly double[] _lagrangians = new double[size];
    private readonly double[] _gaps = new double[size];
    private double[] _multipliers = [];
    private double[] _penaltyFactors = [];

    /// <summary>Each row's augmented Lagrangian. It is infinite if the point failed, or broke a limit by no measurable amount.</summary>
    public double[] Merits { get; } = new double[size];

    /// <summary>The standard deviation of the Lagrangian, without its penalty terms, in the last generation.</summary>
    public double Spread { get; private set; }

    /// <summary>Computes the merits of a generation, and adapts the multipliers and penalties for the next one.</summary>
    public void Update(Candidate[] generation)
    {
        var count = Candidate.BestOf(generation).Result.Comparisons.Length;
        if (_multipliers.Length != count)
        {
            _multipliers = new double[count];
            _penaltyFactors = [.. Enumerable.Repeat(1.0, count)];
        }

        for (var row = 0; row < generation.Length; row++)
        {
            var comparisons = generation[row].Result.Comparisons;
            Merits[row] = comparisons.Length == count ? generation[row].Cost : double.PositiveInfinity;
            _lagrangians[row] = Merits[row];
            for (var index = 0; index < count && double.IsFinite(Merits[row]); index++)
            {
                var gap = comparisons[index].Gap;
                _lagrangians[row] += _multipliers[index] * gap;
                var isMeasurable = double.IsFinite(gap) && (gap <= 0 || comparisons[index].Relation != Relation.Holds);
                if (!isMeasurable)
                {
                    Merits[row] = double.PositiveInfinity;
                }
            }
        }

        Spread = Moments(_lagrangians).Deviation;
        for (var index = 0; index < count; index++)
        {
            AddConstraintTerm(generation, index);
        }
    }

    private void AddConstraintTerm(Candidate[] generation, int index)
    {
        var isEquality = false;
        for (var row = 0; row < generation.Length; row++)
        {
            var comparison = double.IsFinite(Merits[row]) ? generation[row].Result.Comparisons[index] : default;
            _gaps[row] = comparison.Gap;
            isEquality |= comparison.Relation == Relation.Equal;
        }

        var (mean, deviation) = Moments(_gaps);
        var multiplier = _multipliers[index];
        var penalty = _penaltyFactors[index] * (Spread > 0 ? Spread : 1) / (deviation * deviation);
        if (!double.IsNormal(penalty))
        {
            return;
        }

        for (var row = 0; row < generation.Length; row++)
        {
            var gap = isEquality ? _gaps[row] : Math.Max(_gaps[row], -multiplier / penalty);
            Merits[row] += gap * (multiplier + penalty * gap / 2);
        }

        multiplier += MultiplierRate * penalty / _penaltyFactors[index] * Math.Clamp(mean, -deviation, deviation);
        _multipliers[index] = isEquality ? multiplier : Math.Max(multiplier, 0);

        // Where the cost is concave across a constraint, no multiplier brings the generation back to it, but a larger penalty does.
        var meanViolation = isEquality ? Math.Abs(mean) : mean;
        var change = meanViolation > deviation ? PenaltyGrowth : PenaltyDecay;
        _penaltyFactors[index] = Math.Clamp(_penaltyFactors[index] * change, 1, LargestPenaltyFactor);
    }

    /// <summary>Welford's method, over the rows whose merit is finite.</summary>
    private (double Mean, double Deviation) Moments(double[] values)
    {
        var count = 0;
        var mean = 0.0;
        var squares = 0.0;
        for (var row = 0; row < values.Length; row++)
        {
            if (double.IsFinite(Merits[row]))
            {
                count++;
                var difference = values[row] - mean;
                mean += difference / count;
                squares += difference * (values[row] - mean);
            }
        }

        return (mean, Math.Sqrt(squares / Math.Max(count, 1)));
    }
}
