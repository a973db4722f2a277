namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Recognizes a cost that few moves change, such as a count. Rising penalties would push the walk back up to the best level known,
/// where nothing guides it. So on the level below they are held down, and the walk stays there and lowers its violation.
/// </summary>
internal sealed class Plateau
{
    // None of these was tuned.
    private const double LeastFlatShare = 0.6;
    private const double Memory = 0.998;
    private const double ShareOfStep = 0.5;

    private double _flatShare;
    private double _step = double.PositiveInfinity;

    /// <summary>That of the best feasible point.</summary>
    public double BestCost { get; set; } = double.PositiveInfinity;

    public bool IsFlat => _flatShare > LeastFlatShare && double.IsFinite(_step);

    [MethodImpl(Jit.Hot)]
    public void Note(ReadOnlySpan<Attempt> neighbours)
    {
        foreach (var neighbour in neighbours)
        {
            if (double.IsFinite(neighbour.Rise))
            {
                var change = Math.Abs(neighbour.Outputs[0] - neighbour.OriginOutputs[0]);
                _flatShare = Memory * _flatShare + (change == 0 ? 1 - Memory : 0);
                _step = change > 0 ? Math.Min(_step, change) : _step;
            }
        }
    }

    /// <summary>The most that all penalties may add to this cost; infinite on any other level.</summary>
    public double RoomAbove(double cost) =>
        IsFlat && Math.Round((BestCost - cost) / _step) == 1 ? ShareOfStep * _step : double.PositiveInfinity;
}
