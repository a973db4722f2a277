namespace TwinkleGa.Core.Search.Auto;

/// <summary>Orders the generations of one run of <see cref="CmaEs"/>, and sees when that run has stalled.</summary>
internal sealed class CmaEsRanking
{
    private readonly SearchContext _context;
    private readonly Candidate[] _generation;
    private readonly Candidate _record;
    private readonly Lagrangian _lagrangian;
    private readonly int[] _ranked;
    private readonly Comparison<int> _byFeasibility, _byMerit;
    private readonly int _patience;
    private double _leastSpread = double.MaxValue;
    private int _calm, _barren;

    public CmaEsRanking(SearchContext context, Candidate[] generation)
    {
        (_context, _generation, _record, _lagrangian) = (context, generation, context.NewCandidate(), new Lagrangian(generation.Length));
        _ranked = [.. Enumerable.Range(0, generation.Length)];
        _byFeasibility = (first, second) => Candidate.Compare(generation[first], generation[second]);
        _byMerit = (first, second) => _lagrangian.Merits[first].CompareTo(_lagrangian.Merits[second]) is not 0 and var sign ? sign : _byFeasibility(first, second);

        // Only a larger population sees further through noise, so it is not kept waiting.
        _patience = (int)((15 + 30.0 * context.Free.Length / generation.Length) * (context.Problem.Noisy ? 0.35 : 6));
    }

    public bool HasStalled => _calm >= 5 || _barren >= _patience;

    /// <summary>The rows of the generation, best first.</summary>
    public int[] Rank()
    {
        _ranked.AsSpan().Sort(_byFeasibility);
        var (best, median) = (_generation[_ranked[0]], _generation[_ranked[_ranked.Length / 2]]);
        var isCalm = _context.HasSettled(best, _generation[_ranked[_ranked.Length * 3 / 4]]);
        _barren++;
        if (median.Beats(_record))
        {
            _record.CopyFrom(median);
            _barren = 0;
        }

        if (best.Result.Comparisons.Length > 0 && _context.Uses(AutoParts.Lagrangian))
        {
            _lagrangian.Rate(_generation);
            _ranked.AsSpan().Sort(_byMerit);
            var spread = _lagrangian.Spread;
            (_barren, _leastSpread) = spread > 0 && spread < _leastSpread / 2 ? (0, spread) : (_barren, _leastSpread);
            isCalm |= _context.Best.Feasible && spread < 1e-5 * (_lagrangian.Merits[_ranked[0]] - _context.Best.Cost);
        }

        _calm = isCalm ? _calm + 1 : 0;
        return _ranked;
    }
}
