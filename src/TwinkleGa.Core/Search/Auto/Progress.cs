namespace TwinkleGa.Core.Search.Auto;

/// <summary>When the best point last got better by enough to matter, and so whether to go on.</summary>
internal sealed class Progress
{
    private double _firstCost = double.NaN;
    private double _cost = double.PositiveInfinity;
    private double _violation = double.PositiveInfinity;

    /// <summary>Points scored so far, repeats included.</summary>
    public long Scored { get; set; }

    public long LastGain { get; private set; }

    /// <summary>True once two descents have ended at different heights: there is more than one valley.</summary>
    public bool IsRugged { get; set; }

    /// <summary>The smallest change in a cost that matters. Neither the unit of the values nor a large offset hides one.</summary>
    public double Resolution(double cost)
    {
        var drop = Math.Abs(_firstCost - cost);
        return 1e-6 * Math.Min(Math.Abs(cost), drop) + 1e-13 * drop;
    }

    public void Note(Candidate best)
    {
        _firstCost = double.IsNaN(_firstCost) && best.Feasible ? best.Cost : _firstCost;
        if (best.Violation < 0.99 * _violation || (best.Feasible && best.Cost < _cost - Resolution(best.Cost)))
        {
            (_cost, _violation, LastGain) = (best.Cost, best.Violation, Scored);
        }
    }

    public bool HasDriedUp(int variables)
    {
        var patience = IsRugged || _violation > 0 ? 400L * variables : 100 + 40L * variables;
        return Scored - LastGain > Math.Max(Math.Min(patience, 20_000 + 4L * variables), LastGain);
    }
}
