using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Peers;

/// <summary>
/// One number for an algorithm that knows no constraints: the value plus an exact (L1) penalty. The weights start from
/// the spread of the value and of each constraint over a few random points, and are corrected at each restart.
/// </summary>
internal sealed class PenalizedCost
{
    private const int Samples = 20;
    private const double FailureCost = 1e100;

    private readonly UnitBox _box;
    private readonly Trial _best = new(width: 0);
    private readonly double[] _weights = [];
    private readonly double _worth;
    private double _bestCost = double.PositiveInfinity;

    public PenalizedCost(UnitBox box, bool isConstrained, RandomSource random)
    {
        _box = box;
        if (isConstrained)
        {
            var rows = Enumerable.Range(0, Samples).Select(_ =>
            {
                var trial = box.Evaluate([.. Enumerable.Range(0, box.Width).Select(_ => random.NextUniform())]);
                return trial.Comparisons.ToArray().Select(comparison => comparison.Gap).Prepend(trial.Value).ToArray();
            }).ToList();
            var spreads = rows[0].Select((_, column) => Spread(rows.Select(row => row[column]))).ToArray();
            _worth = 10 * spreads[0];
            _weights = [.. spreads.Skip(1).Select(spread => _worth / spread)];
        }
    }

    /// <summary>Evaluations since the present start last lowered its best cost.</summary>
    public long Stall { get; private set; }

    /// <summary>The weights rise after a start that ended infeasible. Else they fall, since steep walls slow a search.</summary>
    public void Restart()
    {
        for (var index = 0; index < _best.Comparisons.Length; index++)
        {
            var violation = _best.Comparisons[index].Violation;
            _weights[index] *= _best.Feasible ? 0.25 : 10;
            if (violation > 0.01)
            {
                // Where a side spans many powers of ten, the first weight is further off than tenfold steps can mend.
                _weights[index] = Math.Max(_weights[index], Math.Max(_worth, Math.Abs(_best.Value)) / Math.Max(violation, 1));
            }
        }

        (_bestCost, Stall) = (double.PositiveInfinity, 0);
    }

    public double Of(ReadOnlySpan<double> unit)
    {
        var trial = _box.Evaluate(unit);
        var cost = trial.Value;
        for (var index = 0; index < _weights.Length; index++)
        {
            cost += _weights[index] * trial.Comparisons[index].Violation;
        }

        Stall++;
        if (cost < _bestCost - 1e-12 * Math.Abs(cost))
        {
            (_bestCost, Stall) = (cost, 0);
            _best.CopyResult(trial);
        }

        return double.IsFinite(cost) ? cost : FailureCost;
    }

    private static double Spread(IEnumerable<double> values) =>
        values.Where(double.IsFinite).InterquartileRange() is > 0 and var range ? range : 1;
}
