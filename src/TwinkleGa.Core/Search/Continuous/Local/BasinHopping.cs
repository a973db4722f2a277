using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search.Continuous.Fits;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// Basin hopping (Wales and Doye 1997) with twinkling. It runs a local search from the best point whenever another phase has
/// moved that. Otherwise it hops: it draws some or all genes of a good local minimum anew, and runs a local search from there.
/// </summary>
internal sealed class BasinHopping
{
    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const int MaxMinima = 16;
    private const int MaxGuesses = 4;
    private const int HopsPerRestart = 4;
    private const double ParentRankExponent = 2;
    private const double SameMinimumResolutions = 1e3;
    private const double SameMinimumShareOfLag = 0.05;
    private const double SamePlaceShare = 0.01;

    private readonly SearchContext _context;
    private readonly IStarts _starts;
    private readonly Candidate _point;
    private readonly Candidate _lastStart;
    private readonly List<Candidate> _minima = [];
    private readonly Sqp _continuousSqp;
    private readonly Sqp? _relaxedSqp;
    private readonly DiscreteLocalSearch _discreteSearch;
    private bool _isBestUnfinished;

    public BasinHopping(SearchContext context)
    {
        _context = context;
        _starts = context.Fit is { } fit ? new FitStarts(context, fit) : new TwinklingStarts(context);
        _point = context.NewCandidate();
        _lastStart = context.NewCandidate();
        _continuousSqp = new Sqp(context, context.FreeWhere(kind => kind == GeneKind.Continuous));
        var hasOrdinals = context.FreeWhere(kind => kind == GeneKind.Ordinal).Length > 0;
        _relaxedSqp = hasOrdinals ? new Sqp(context, context.FreeWhere(kind => kind != GeneKind.Choice)) : null;
        _discreteSearch = new DiscreteLocalSearch(context, _continuousSqp);
    }

    /// <param name="guesses">The user's. One may lie in the right basin and still score worse than a random point.</param>
    public IEnumerable<Batch> Run(Candidate[] guesses)
    {
        foreach (var guess in guesses.Order(Comparer<Candidate>.Create(Candidate.Compare)).Take(MaxGuesses))
        {
            foreach (var batch in Refine(guess))
            {
                yield return batch;
            }

            Remember(_point);
        }

        for (var hop = 0; ; hop++)
        {
            if (_minima.Count == 0 || _isBestUnfinished || _context.Convergence.Differ(_context.Best, _minima[0]))
            {
                _point.CopyFrom(_context.Best);

                // Under constraints a local search may end worse than it began. From the same start it would only do so again.
                var isNewStart = _context.Convergence.Differ(_point, _lastStart);
                foreach (var batch in isNewStart ? _starts.Improve(_point).Concat(SearchLocally()) : [])
                {
                    yield return batch;
                }

                Remember(_context.Best);
            }

            var isObserved = _context.Observed.TryTake(_point);
            var isRestart = !isObserved && hop % HopsPerRestart == 0;
            var parent = _minima[(int)(_minima.Count * Math.Pow(_context.Random.NextUniform(), ParentRankExponent))];
            foreach (var batch in isObserved ? [] : _starts.Hop(parent, isRestart, _point))
            {
                yield return batch;
            }

            _lastStart.CopyFrom(_point);
            foreach (var batch in SearchLocally())
            {
                yield return batch;
            }

            _context.Convergence.RecordLocalMinimum(_point, _minima[0], IsSamePlace(_point, _minima[0]), isRestart);
            Remember(_point);
        }
    }

    /// <summary>The local search alone, from a scored point.</summary>
    public IEnumerable<Batch> Refine(Candidate start)
    {
        _point.CopyFrom(start);
        return SearchLocally();
    }

    /// <summary>A fit's ranges say little, and its terms can often trade places or signs, so there the sorted sizes are compared.</summary>
    private bool IsSamePlace(Candidate first, Candidate second) => _context.IsFit
        ? SortedSizes(first).Zip(SortedSizes(second)).All(pair => Math.Abs(pair.First - pair.Second) <= SamePlaceShare * pair.First)
        : _context.AreNear(first, second, SamePlaceShare);

    private IEnumerable<double> SortedSizes(Candidate point) =>
        _context.Free.Select(gene => Math.Abs(_context.Axes[gene].Decode(point.Genes[gene]))).Order();

    /// <summary>Keeps the best local minima, one for each score. The second best is often a hop away from a new best.</summary>
    private void Remember(Candidate minimum)
    {
        _context.Equivalents.Note(minimum);
        _isBestUnfinished = _context.Convergence.Differ(minimum, _context.Best) ? _isBestUnfinished : _continuousSqp.WasInterrupted;
        var place = _minima.FindIndex(known => IsSameMinimum(known, minimum));
        if (place < 0 && _minima.Count < MaxMinima)
        {
            _minima.Add(_context.NewCandidate());
        }

        var replaced = place < 0 ? _minima[^1] : _minima[place];
        replaced.CopyFrom(replaced.Beats(minimum) ? replaced : minimum);
        _minima.RemoveAll(known => known.Failed);
        _minima.Sort(Candidate.Compare);
    }

    /// <summary>A local search that lags behind the best point is cut short, so its score is known only roughly.</summary>
    private bool IsSameMinimum(Candidate known, Candidate found)
    {
        var lag = known.Score - _minima[0].Score;
        var tolerance = SameMinimumResolutions * _context.Convergence.CostTolerance(known.Score) + SameMinimumShareOfLag * lag;
        return Math.Abs(known.Score - found.Score) <= tolerance;
    }

    /// <summary>Integers and steps first descend with the reals, by differences of one level; then the reals alone finish.</summary>
    private IEnumerable<Batch> SearchLocally() =>
        (_relaxedSqp?.From(_point) ?? []).Concat(_continuousSqp.From(_point)).Concat(_discreteSearch.From(_point));
}
