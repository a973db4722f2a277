using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The local search, twinkled. It descends from the best point whenever another phase has moved that, and otherwise
/// hops: it draws some genes of the best point anew, or all of them, and descends from there.
/// </summary>
internal sealed class Hopping
{
    private readonly Arena _arena;
    private readonly Candidate[] _starts;
    private readonly Candidate _point;
    private readonly List<Candidate> _valleys = [];
    private readonly Descent _real;
    private readonly Descent? _ordered;
    private readonly Neighbours _neighbours;

    public Hopping(Arena arena)
    {
        (_arena, _starts, _point) = (arena, arena.NewCandidates(arena.FillLanes(4)), arena.NewCandidate());
        _real = new Descent(arena, arena.FreeWhere(kind => kind == GeneKind.Continuous));
        _ordered = arena.FreeWhere(kind => kind == GeneKind.Ordinal).Length > 0 ? new Descent(arena, arena.FreeWhere(kind => kind != GeneKind.Choice)) : null;
        _neighbours = new Neighbours(arena, _real);
    }

    public IEnumerable<Batch> Run()
    {
        for (var hop = 0; ; hop++)
        {
            if (_valleys.Count == 0 || _arena.Progress.Differ(_arena.Best, _valleys[0]))
            {
                _point.CopyFrom(_arena.Best);
                foreach (var batch in Improve())
                {
                    yield return batch;
                }

                Remember(_arena.Best);
            }

            var isFresh = hop % 4 == 0;
            var dimension = isFresh ? _arena.Free.Length : _arena.DrawDimension();
            var parent = _valleys[(int)(_valleys.Count * Math.Pow(_arena.Random.NextUniform(), 2))];
            foreach (var start in _starts)
            {
                _arena.Mutate(parent, start, dimension);
            }

            yield return _starts;

            _point.CopyFrom(Candidate.BestOf(_starts));
            foreach (var batch in _arena.Uses(AutoParts.Hopping) ? Improve() : [])
            {
                yield return batch;
            }

            _arena.Progress.NoteHop(_point, _valleys[0], isFresh);
            Remember(_point);
        }
    }

    /// <summary>Keeps the floors of the deepest valleys, one for each height. The second best is often a hop away from a new best.</summary>
    private void Remember(Candidate floor)
    {
        var place = _valleys.FindIndex(known => Math.Abs(known.Score - floor.Score) <= 1e3 * _arena.Progress.Resolution(known.Score));
        if (place < 0 && _valleys.Count < 8)
        {
            _valleys.Add(_arena.NewCandidate());
        }

        var replaced = place < 0 ? _valleys[^1] : _valleys[place];
        replaced.CopyFrom(replaced.Beats(floor) ? replaced : floor);
        _valleys.RemoveAll(known => known.Failed);
        _valleys.Sort(Candidate.Compare);
    }

    /// <summary>Integers and steps first descend with the reals, by differences of one level; then the reals alone finish.</summary>
    private IEnumerable<Batch> Improve() =>
        (_ordered?.From(_point) ?? []).Concat(_real.From(_point)).Concat(_arena.Uses(AutoParts.Neighbours) ? _neighbours.From(_point) : []);
}
