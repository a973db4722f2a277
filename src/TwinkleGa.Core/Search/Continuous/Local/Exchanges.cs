using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// Under a constraint, a discrete gene can often move only if others move too. This adds up the measured effects of
/// single moves, at no cost in evaluations, to find the sets of moves that should be feasible and better.
/// </summary>
internal sealed class Exchanges(SearchContext context)
{
    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const int MaxEffects = 1000;
    private const int VisitsPerEffect = 1000;
    private const int MaxMovesPerSet = 8;
    private const int ConstraintsPerVisit = 4;

    private readonly List<Effect> _effects = [];
    private readonly List<GeneChange> _chosen = [];
    private GeneChange[] _best = [];
    private double[] _gaps = [];
    private double _costBound;
    private int _visitsLeft;

    public void Clear() => _effects.Clear();

    public void Note(Candidate point, GeneChange[] moves, Candidate probe)
    {
        var count = point.Result.Comparisons.Length;
        var isComparable = count > 0 && !probe.Failed && probe.Result.Comparisons.Length == count;
        if (moves.Length == 1 && isComparable && _effects.Count < MaxEffects)
        {
            var gaps = new double[count];
            for (var row = 0; row < count; row++)
            {
                gaps[row] = probe.Result.Comparisons[row].Gap - point.Result.Comparisons[row].Gap;
            }

            _effects.Add(new(moves[0], probe.Cost - point.Cost, gaps));
        }
    }

    /// <summary>The best set of two moves, then of three, and so on while the search stays cheap.</summary>
    public IEnumerable<GeneChange[]> Suggest(Candidate point)
    {
        _effects.Sort((first, second) => first.Cost.CompareTo(second.Cost));
        _gaps = [.. point.Result.Comparisons.ToArray().Select(comparison => comparison.Gap)];
        _costBound = point.Feasible ? -context.Convergence.CostTolerance(point.Cost) : double.MaxValue;
        _visitsLeft = VisitsPerEffect * _effects.Count / (1 + _gaps.Length / ConstraintsPerVisit);
        for (var size = 2; size <= MaxMovesPerSet && _visitsLeft > 0; size++)
        {
            _best = [];
            Extend(point, 0, size, 0);
            if (_best.Length > 0)
            {
                yield return _best;
            }
        }
    }

    /// <summary>Depth-first branch and bound: adds the wanted number of moves to those chosen.</summary>
    private void Extend(Candidate point, int start, int wanted, double cost)
    {
        // The effects are sorted, so none that follows is cheaper than this one.
        for (var index = start; index < _effects.Count && cost + wanted * _effects[index].Cost < _costBound; index++)
        {
            if (_visitsLeft <= 0)
            {
                return;
            }

            _visitsLeft--;
            var effect = _effects[index];
            if ((wanted == 1 && !IsPredictedFeasible(point, effect)) || Next(point, effect.Move, index == start) is not { } move)
            {
                continue;
            }

            if (wanted == 1)
            {
                _best = [.. _chosen, move];
                _costBound = cost + effect.Cost;
                return;
            }

            _chosen.Add(move);
            Algebra.AddScaled(_gaps, 1, effect.Gaps);
            Extend(point, index, wanted - 1, cost + effect.Cost);
            Algebra.AddScaled(_gaps, -1, effect.Gaps);
            _chosen.RemoveAt(_chosen.Count - 1);
        }
    }

    /// <summary>A gene that has moved already can only go on in the same direction, and a choice not at all.</summary>
    private GeneChange? Next(Candidate point, GeneChange move, bool isRepeat)
    {
        var axis = context.Axes[move.Gene];
        if (isRepeat && _chosen is [.., var last] && axis.Kind != GeneKind.Choice)
        {
            var further = axis.Shift(last.Value, Math.Sign(move.Value - point.Genes[move.Gene]));
            return further == last.Value ? null : move with { Value = further };
        }

        foreach (var chosen in _chosen)
        {
            if (chosen.Gene == move.Gene)
            {
                return null;
            }
        }

        return move;
    }

    private bool IsPredictedFeasible(Candidate point, Effect effect)
    {
        var comparisons = point.Result.Comparisons;
        for (var row = 0; row < comparisons.Length; row++)
        {
            var gap = _gaps[row] + effect.Gaps[row];
            var tolerance = context.Problem.ConstraintTolerance.For(comparisons[row]);
            if (!((comparisons[row].Relation == Relation.Equal ? Math.Abs(gap) : gap) <= tolerance))
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Effect(GeneChange Move, double Cost, double[] Gaps);
}
