using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The local search, twinkled. It descends from the best point whenever another phase has moved that, and otherwise
/// hops: it draws some genes of a deep valley's floor anew, or all of them, and descends from there.
/// </summary>
internal sealed class Hopping
{
    private const int Starts = 6;
    private const int MostValleys = 16;
    private const int MostGuesses = 4;
    private const int FreshEvery = 4;

    private readonly Arena _arena;
    private readonly Candidate[] _starts;
    private readonly Candidate _point;
    private readonly List<Candidate> _valleys = [];
    private readonly Descent _real;
    private readonly Descent? _ordered;
    private readonly Neighbours _neighbours;

    public Hopping(Arena arena)
    {
        (_arena, _starts, _point) = (arena, arena.NewCandidates(arena.FillLanes(Starts)), arena.NewCandidate());
        _real = new Descent(arena, arena.FreeWhere(kind => kind == GeneKind.Continuous));
        _ordered = arena.FreeWhere(kind => kind == GeneKind.Ordinal).Length > 0 ? new Descent(arena, arena.FreeWhere(kind => kind != GeneKind.Choice)) : null;
        _neighbours = new Neighbours(arena, _real);
    }

    /// <param name="guesses">The user's. One may lie in the right valley and still score worse than a random point.</param>
    public IEnumerable<Batch> Run(Candidate[] guesses)
    {
        foreach (var guess in guesses.Order(Comparer<Candidate>.Create(Candidate.Compare)).Take(MostGuesses))
        {
            _point.CopyFrom(guess);
            foreach (var batch in Improve())
            {
                yield return batch;
            }

            Remember(_point);
        }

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

            var isFresh = hop % FreshEvery == 0;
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
        // A descent that trails is cut short, so its height is known only roughly.
        var place = _valleys.FindIndex(known =>
            Math.Abs(known.Score - floor.Score) <= 1e3 * _arena.Progress.Resolution(known.Score) + 0.05 * (known.Score - _valleys[0].Score));
        if (place < 0 && _valleys.Count < MostValleys)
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
