using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The local search, twinkled. It descends from the best point whenever another phase has moved that, and otherwise
/// hops: it draws some genes of the best point anew and descends from there.
/// </summary>
internal sealed class Hopping(Arena arena)
{
    private readonly Candidate _point = arena.NewCandidate();
    private readonly Candidate _polished = arena.NewCandidate();
    private readonly int[] _discrete = arena.FreeWhere(kind => kind != GeneKind.Continuous);
    private readonly Descent _real = new(arena, arena.FreeWhere(kind => kind == GeneKind.Continuous));
    private readonly Descent _ordered = new(arena, arena.FreeWhere(kind => kind != GeneKind.Choice));
    private readonly Candidate _neighbour = arena.NewCandidate();
    private readonly Candidate[] _single = new Candidate[1];

    public IEnumerable<Batch> Run()
    {
        for (var hopped = true; ;)
        {
            hopped = !(hopped && arena.Best.Beats(_polished));
            if (!hopped)
            {
                _point.CopyFrom(arena.Best);
            }
            else
            {
                arena.TwinkleBest(_point);
                _single[0] = _point;
                yield return _single;
                if (!arena.Uses(AutoParts.Hopping))
                {
                    continue;
                }
            }

            foreach (var batch in Improve())
            {
                yield return batch;
            }

            if (_polished.Feasible && !(Math.Abs(_point.Cost - _polished.Cost) <= 100 * arena.Progress.Resolution(_polished.Cost)))
            {
                arena.Progress.IsRugged = true;
            }

            if (!hopped || !arena.Best.Beats(_point))
            {
                _polished.CopyFrom(arena.Best);
            }
        }
    }

    private IEnumerable<Batch> Improve()
    {
        var batches = _real.From(_point);
        if (Array.Exists(_discrete, gene => arena.Axes[gene].Kind == GeneKind.Ordinal))
        {
            batches = _ordered.From(_point).Concat(batches);
        }

        return _discrete.Length > 0 && arena.Uses(AutoParts.Neighbours) ? batches.Concat(VisitNeighbours()) : batches;
    }

    /// <summary>Moves one discrete gene at a time to a next level, and lets the real genes follow, until no move helps.</summary>
    private IEnumerable<Batch> VisitNeighbours()
    {
        var moves = 2 * _discrete.Length;
        for (int move = arena.Random.NextIndex(moves), failures = 0; failures < moves;)
        {
            var (gene, levels) = (_discrete[move / 2], move % 2 == 0 ? -1 : 1);
            var axis = arena.Axes[gene];
            _neighbour.CopyFrom(_point);
            _neighbour.Genes[gene] = axis.Kind == GeneKind.Choice
                ? arena.Random.NextOtherIndex((int)axis.Levels, (int)_point.Genes[gene])
                : axis.Shift(_point.Genes[gene], levels);
            if (_neighbour.Genes[gene] != _point.Genes[gene])
            {
                _single[0] = _neighbour;
                yield return _single;
                foreach (var batch in _real.From(_neighbour))
                {
                    yield return batch;
                }
            }

            if (_neighbour.Beats(_point))
            {
                _point.CopyFrom(_neighbour);
                failures = 0;
            }
            else
            {
                (move, failures) = ((move + 1) % moves, failures + 1);
            }
        }
    }
}
