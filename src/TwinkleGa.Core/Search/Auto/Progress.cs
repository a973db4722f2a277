namespace TwinkleGa.Core.Search.Auto;

/// <summary>When the best point last got better by enough to matter, and so whether to go on.</summary>
/// <param name="rows">Of a fit's table; 0 for any other problem.</param>
internal sealed class Progress(int variables, int rows)
{
    private int _freshHops, _agreements;
    private long _lastLeap;
    private bool _isRugged;
    private double _usualCost = double.NaN, _leapCost = double.NaN;
    private double _cost = double.PositiveInfinity;
    private double _violation = double.PositiveInfinity;

    /// <summary>Points scored so far, repeats included.</summary>
    public long Scored { get; set; }

    public long LastGain { get; private set; }

    /// <summary>A small gain earns a short wait. Among many valleys a large one earns a long wait, and longer the later it came.</summary>
    public bool HasDriedUp => Scored - LastGain > Math.Min(Patience, 500 + 50 * variables)
        && (HasOneValley || Scored - _lastLeap > Math.Max(Patience, Math.Min(2 * _lastLeap, 500_000)));

    /// <summary>Descents from fresh starts all end at one height. In a fit most will do, since nearly every model has flat zones that strand some.</summary>
    private bool HasOneValley => (_agreements >= 4 && !_isRugged) || (rows > 0 && _agreements >= 10 && 2 * _agreements >= _freshHops);

    /// <summary>A fit's evaluations are cheap, unless its table is long.</summary>
    private double Patience => rows > 0
        ? Math.Clamp(1.5e7 / rows, 200 * variables, 10_000 * variables)
        : Math.Min(3000 * variables, 60_000 + 4 * variables);

    /// <summary>Gains are weighed against the drop from a usual cost. The best one would not do: a guess may be the optimum.</summary>
    public void Calibrate(Candidate[] sample)
    {
        double[] costs = [.. sample.Where(candidate => !candidate.Failed).Select(candidate => candidate.Cost).Order()];
        _usualCost = costs[costs.Length / 3];
    }

    /// <summary>The smallest change in a cost that matters. Neither a small unit, a large offset nor a huge drop hides one.</summary>
    public double Resolution(double cost)
    {
        var drop = Math.Abs(_usualCost - cost);
        return 1e-6 * Math.Min(Math.Abs(cost), drop) + 1e-13 * Math.Min(drop, 100);
    }

    public void Note(Candidate best)
    {
        if (best.Violation < 0.99 * _violation || (best.Feasible && best.Cost < _cost - Resolution(best.Cost)))
        {
            (_cost, _violation, LastGain) = (best.Cost, best.Violation, Scored);
            if (!Agrees(best, _leapCost))
            {
                (_freshHops, _agreements, _lastLeap, _leapCost) = (0, 0, Scored, best.Feasible ? best.Cost : double.NaN);
            }
        }
    }

    public bool Differ(Candidate first, Candidate second) =>
        first.Feasible != second.Feasible || !(Math.Abs(first.Score - second.Score) <= (first.Feasible ? Resolution(first.Cost) : 0.01 * first.Violation));

    public void NoteHop(Candidate end, Candidate best, bool isFresh)
    {
        var agrees = Agrees(end, best.Cost);
        _isRugged |= !agrees;
        _freshHops += isFresh ? 1 : 0;
        _agreements += isFresh && agrees ? 1 : 0;
    }

    private bool Agrees(Candidate point, double cost) => point.Feasible && Math.Abs(point.Cost - cost) <= 100 * Resolution(point.Cost);
}
