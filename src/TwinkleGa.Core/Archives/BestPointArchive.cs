namespace TwinkleGa.Core.Archives;

/// <summary>
/// The answer to a problem with one goal: of the feasible points of the best value, the first with the fewest changes; or else the
/// closest point.
/// </summary>
internal sealed class BestPointArchive(ProblemDefinition problem, bool asPublished = false) : Archive
{
    private readonly double _sign = problem.Sign;
    private readonly Trial _copy = Trial.At(new double[problem.Space.Width]);
    private readonly ClosestPoint _closest = new(problem, asPublished);
    private readonly Baseline? _baseline = problem.Space.Baseline;
    private double _cost = double.PositiveInfinity;

    public override bool IsEmpty => !_copy.Feasible && _closest.Point is null;

    public override Trial? Best => _copy.Feasible ? _copy : _closest.Point is { } closest ? problem.Judge(closest) : null;

    [MethodImpl(Jit.Hot)]
    public override bool Offer(Trial trial)
    {
        if (!trial.Feasible)
        {
            return !_copy.Feasible && _closest.Offer(trial);
        }

        if (_sign * trial.Value >= _cost && (_sign * trial.Value > _cost || _baseline?.HasFewerChanges(trial.Point, _copy.Point) != true))
        {
            return false;
        }

        trial.Point.CopyTo(_copy.Buffer);
        _copy.CopyResult(trial);
        _copy.Source = trial.Source;
        _cost = _sign * trial.Value;
        return true;
    }
}
