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

    public bool HasDriedUp => Scored - LastGain > (_agreements >= 3 && !_isRugged ? 0 : Math.Max(Patience, LastGain));

    private double Patience => Math.Max(Math.Min(400 * variables, 20_000 + 4 * variables), rows > 0 ? Math.Min(4000 * variables, 1e7 / rows) : 0);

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

    public bool Differ(Candidate first, Candidate second) =>
        first.Feasible != second.Feasible || !(Math.Abs(first.Score - second.Score) <= (first.Feasible ? Resolution(first.Cost) : 0.01 * first.Violation));

    /// <summary>Descents from fresh starts that all end at one height show a single valley, which needs no patience.</summary>
    public void NoteHop(Candidate end, Candidate best, bool isFresh)
    {
        _isRugged |= !end.Feasible || Differ(end, best);
        _agreements += isFresh ? 1 : 0;
    }
}
