namespace TwinkleGa.Core.Search.Auto;

/// <summary>When the best point last got better by enough to matter, and so whether to go on.</summary>
internal sealed class Progress(int variables, int rows)
{
    private int _agreements;
    private bool _isRugged;
    private double _firstCost = double.NaN;
    private double _cost = double.PositiveInfinity;
    private double _violation = double.PositiveInfinity;

    /// <summary>Points scored so far, repeats included.</summary>
    public long Scored { get; set; }

    public long LastGain { get; private set; }

    public bool HasDriedUp => Scored - LastGain > (_agreements >= 4 && !_isRugged ? Math.Min(Patience, 500 + 50 * variables) : Math.Max(Patience, 2 * LastGain));

    /// <summary>A fit's evaluations are cheap, unless its table is long.</summary>
    private double Patience => rows > 0
        ? Math.Clamp(1.2e7 / rows, 50 * variables, 8000 * variables)
        : Math.Min(2000 * variables, 40_000 + 4 * variables);

    /// <summary>The smallest change in a cost that matters. Neither the unit of the values nor a large offset hides one.</summary>
    public double Resolution(double cost)
    {
        var drop = Math.Abs(_firstCost - cost);
        return 1e-6 * Math.Min(Math.Abs(cost), drop) + 1e-13 * Math.Min(drop, 100);
    }

    public void Note(Candidate best)
    {
        _firstCost = double.IsNaN(_firstCost) && best.Feasible ? best.Cost : _firstCost;
        if (best.Violation < 0.99 * _violation || (best.Feasible && best.Cost < _cost - Resolution(best.Cost)))
        {
            (_cost, _violation, LastGain) = (best.Cost, best.Violation, Scored);
        }
    }

    public bool Differ(Candidate first, Candidate second) =>
        first.Feasible != second.Feasible || !(Math.Abs(first.Score - second.Score) <= (first.Feasible ? Resolution(first.Cost) : 0.01 * first.Violation));

    /// <summary>Descents from fresh starts that all end at one height show a single valley, which needs no patience.</summary>
    public void NoteHop(Candidate end, Candidate best, bool isFresh)
    {
        _isRugged |= !end.Feasible || Differ(end, best);
        _agreements += isFresh ? 1 : 0;
    }
}
