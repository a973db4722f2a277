using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Archives;

/// <summary>The answer to a problem with one goal: the point of the best <see cref="Fitness"/>, or a search's estimate.</summary>
internal sealed class BestPointArchive(ProblemDefinition problem) : Archive
{
    private readonly double _sign = problem.Sign;
    private readonly Trial _copy = Trial.At(new double[problem.Space.Width]);
    private Trial? _best;
    private Trial? _estimate;
    private Fitness _fitness;

    public override Trial? Best => _estimate ?? _best;

    public override IEnumerable<ScoredPoint> Members => Best is null ? [] : [Best.ToScoredPoint()];

    [MethodImpl(Jit.Hot)]
    public override bool Offer(Trial trial)
    {
        if (_estimate is not null)
        {
            var hasMoved = _best is null || !_estimate.Point.SequenceEqual(_best.Point);
            _best = _estimate;
            return hasMoved;
        }

        var fitness = Fitness.Of(trial, _sign);
        if (_best is not null && !fitness.Beats(_fitness))
        {
            return false;
        }

        trial.Point.CopyTo(_copy.Buffer);
        _copy.CopyResult(trial);
        _best = _copy;
        _fitness = fitness;
        return true;
    }

    public override void Recommend(Trial estimate) => _estimate = estimate;
}
