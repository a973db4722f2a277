namespace TwinkleGa.Core.Problems;

/// <summary>
/// Gives each comparison a unit, so that a stress in pascals weighs no more than a length in metres. The unit is its median
/// distance from the limit among the first results.
/// </summary>
internal sealed class ConstraintScale(ConstraintTolerance tolerance)
{
    private const int SampleSize = 32;

    private readonly List<List<double>> _gaps = [];
    private double[] _units = [];
    private int _sampled;

    /// <summary>False once the sample is full, after which the units stay as they are.</summary>
    public bool Learn(ReadOnlySpan<Comparison> comparisons)
    {
        if (_sampled == SampleSize || comparisons.IsEmpty)
        {
            return false;
        }

        _sampled++;
        _gaps.AddRange(Enumerable.Range(0, Math.Max(0, comparisons.Length - _gaps.Count)).Select(_ => new List<double>()));
        for (var index = 0; index < comparisons.Length; index++)
        {
            if (double.IsNormal(comparisons[index].Gap))
            {
                _gaps[index].Add(Math.Abs(comparisons[index].Gap));
                _gaps[index].Sort();
            }
        }

        _units = [.. _gaps.Select(gaps => gaps.Count > 0 ? gaps[gaps.Count / 2] : 1)];
        return true;
    }

    public double UnitOf(int comparison) => comparison < _units.Length ? _units[comparison] : 1;

    /// <summary>The sum of the violations in their units: 0 only if all are met, and never infinite, which stands for failure.</summary>
    public double Violation(ReadOnlySpan<Comparison> comparisons)
    {
        var sum = 0.0;
        for (var index = 0; index < comparisons.Length; index++)
        {
            if (!comparisons[index].IsMet(tolerance))
            {
                sum += Math.Max(Math.Abs(comparisons[index].Gap) / UnitOf(index), double.Epsilon);
            }
        }

        return Math.Min(sum, double.MaxValue);
    }
}
