using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>
/// The best feasible point seen, else the least violating. It lives outside the population, which can lose it.
/// Under noise the best value seen is luck, so a search's own estimate takes its place.
/// </summary>
internal sealed class BestSoFar(ProblemDefinition problem, ISearch? search = null)
{
    private readonly double _sign = problem.Sign;
    private readonly double[] _point = new double[problem.Space.Width];
    private Trial? _kept;

    /// <summary>Null until an evaluation succeeds.</summary>
    public Trial? Trial => search?.Estimate ?? _kept;

    /// <summary>Keeps the trial if it is better, and says whether it was.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Offer(Trial trial)
    {
        if (search?.Estimate is { } estimate)
        {
            var moved = _kept is null || !estimate.Point.SequenceEqual(_kept.Point);
            _kept = estimate;
            return moved;
        }

        if (trial.Failed || (_kept is { } best && !Beats(trial, best)))
        {
            return false;
        }

        trial.Point.CopyTo(_point);
        _kept ??= new Trial(_point.Length);
        _kept.Reset(_point, 0);
        _kept.CopyResult(trial);
        return true;
    }

    public bool Meets(double target) => Trial is { Feasible: true } best && _sign * best.Value <= _sign * target;

    [MethodImpl(Jit.Inlined)]
    private bool Beats(Trial trial, Trial best)
    {
        if (trial.Feasible != best.Feasible)
        {
            return trial.Feasible;
        }

        return trial.Feasible || trial.Violation == best.Violation ? _sign * trial.Value < _sign * best.Value : trial.Violation < best.Violation;
    }
}
