using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The local search, twinkled. It descends from the best point whenever another phase has moved that, and otherwise
/// hops: it draws some genes of a deep valley's floor anew, or all of them, and descends from there.
/// </summary>
internal sealed class BasinHopping
{
    private const int Starts = 6;
    private const int MostValleys = 16;
    private const int MostGuesses = 4;
    private const int FreshEvery = 4;

    private readonly SearchContext _context;
    private readonly Candidate[] _starts;
    private readonly Candidate _point;
    private readonly List<Candidate> _valleys = [];
    private readonly Sqp _real;
    private readonly Sqp? _ordered;
    private readonly DiscreteLocalSearch _neighbours;

    public BasinHopping(SearchContext context)
    {
        (_context, _starts, _point) = (context, context.NewCandidates(context.FillLanes(Starts)), context.NewCandidate());
        _real = new Sqp(context, context.FreeWhere(kind => kind == GeneKind.Continuous));
        _ordered = context.FreeWhere(kind => kind == GeneKind.Ordinal).Length > 0 ? new Sqp(context, context.FreeWhere(kind => kind != GeneKind.Choice)) : null;
        _neighbours = new DiscreteLocalSearch(context, _real);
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
            if (_valleys.Count == 0 || _context.Progress.Differ(_context.Best, _valleys[0]))
            {
                _point.CopyFrom(_context.Best);
                foreach (var batch in Improve())
                {
                    yield return batch;
                }

                Remember(_context.Best);
            }

            var isFresh = hop % FreshEvery == 0;
            var dimension = isFresh ? _context.Free.Length : _context.DrawDimension();
            var parent = _valleys[(int)(_valleys.Count * Math.Pow(_context.Random.NextUniform(), 2))];
            foreach (var start in _starts)
            {
                _context.Mutate(parent, start, dimension);
            }

            yield return _starts;

            _point.CopyFrom(Candidate.BestOf(_starts));
            foreach (var batch in _context.Uses(AutoParts.BasinHopping) ? Improve() : [])
            {
                yield return batch;
            }

            _context.Progress.NoteHop(_point, _valleys[0], isFresh);
            Remember(_point);
        }
    }

    /// <summary>Keeps the floors of the deepest valleys, one for each height. The second best is often a hop away from a new best.</summary>
    private void Remember(Candidate floor)
    {
        // A descent that trails is cut short, so its height is known only roughly.
        var place = _valleys.FindIndex(known =>
            Math.Abs(known.Score - floor.Score) <= 1e3 * _context.Progress.Resolution(known.Score) + 0.05 * (known.Score - _valleys[0].Score));
        if (place < 0 && _valleys.Count < MostValleys)
        {
            _valleys.Add(_context.NewCandidate());
        }

        var replaced = place < 0 ? _valleys[^1] : _valleys[place];
        replaced.CopyFrom(replaced.Beats(floor) ? replaced : floor);
        _valleys.RemoveAll(known => known.Failed);
        _valleys.Sort(Candidate.Compare);
    }

    /// <summary>Integers and steps first descend with the reals, by differences of one level; then the reals alone finish.</summary>
    private IEnumerable<Batch> Improve() =>
        (_ordered?.From(_point) ?? []).Concat(_real.From(_point)).Concat(_context.Uses(AutoParts.DiscreteLocalSearch) ? _neighbours.From(_point) : []);
}
