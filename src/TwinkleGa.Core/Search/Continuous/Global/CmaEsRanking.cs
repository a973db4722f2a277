namespace TwinkleGa.Core.Search.Continuous.Global;

/// <summary>Ranks the generations of one run of <see cref="CmaEs"/>, and decides when that run should restart.</summary>
internal sealed class CmaEsRanking
{
    // Tuned on the Functions, Designs, Paper and NIST suites. The stagnation limit is a factor times (15 + 30 n / lambda) generations.
    private const int StagnationBase = 15;
    private const double StagnationPerVariable = 30;
    private const double StagnationFactor = 6;
    private const double NoisyStagnationFactor = 0.35;
    private const int ConvergedGenerationsLimit = 5;
    private const double SpreadTolerance = 1e-5;

    private readonly SearchContext _context;
    private readonly Candidate[] _generation;
    private readonly Candidate _bestMedian;
    private readonly Lagrangian _lagrangian;
    private readonly int[] _ranked;
    private readonly Comparison<int> _byFeasibility;
    private readonly Comparison<int> _byMerit;
    private readonly int _stagnationLimit;
    private double _leastSpread = double.MaxValue;
    private int _convergedGenerations;
    private int _stagnantGenerations;

    public CmaEsRanking(SearchContext context, Candidate[] generation)
    {
        _context = context;
        _generation = generation;
        _bestMedian = context.NewCandidate();
        _lagrangian = new Lagrangian(generation.Length);
        _ranked = [.. Enumerable.Range(0, generation.Length)];
        _byFeasibility = (first, second) => Candidate.Compare(generation[first], generation[second]);
        _byMerit = CompareMerits;

        // Under noise only a larger population makes further progress, so the restart comes sooner.
        var factor = context.Problem.Noisy ? NoisyStagnationFactor : StagnationFactor;
        _stagnationLimit = (int)((StagnationBase + StagnationPerVariable * context.Free.Length / generation.Length) * factor);
    }

    public bool ShouldRestart => _convergedGenerations >= ConvergedGenerationsLimit || _stagnantGenerations >= _stagnationLimit;

    /// <summary>The rows of the generation, best first.</summary>
    public int[] Rank()
    {
        _ranked.AsSpan().Sort(_byFeasibility);
        var best = _generation[_ranked[0]];
        var median = _generation[_ranked[_ranked.Length / 2]];
        var thirdQuartile = _generation[_ranked[_ranked.Length * 3 / 4]];
        var hasConverged = _context.HasSettled(best, thirdQuartile);
        _stagnantGenerations++;
        if (median.Beats(_bestMedian))
        {
            _bestMedian.CopyFrom(median);
            _stagnantGenerations = 0;
        }

        if (best.Result.Comparisons.Length > 0)
        {
            _lagrangian.Update(_generation);
            _ranked.AsSpan().Sort(_byMerit);

            // A spread that has halved counts as progress, even while the median gets no better by the feasibility rules.
            var spread = _lagrangian.Spread;
            if (spread > 0 && spread < _leastSpread / 2)
            {
                _leastSpread = spread;
                _stagnantGenerations = 0;
            }

            var gapToBest = _lagrangian.Merits[_ranked[0]] - _context.Best.Cost;
            hasConverged |= _context.Best.Feasible && spread < SpreadTolerance * gapToBest;
        }

        _convergedGenerations = hasConverged ? _convergedGenerations + 1 : 0;
        return _ranked;
    }

    private int CompareMerits(int first, int second)
    {
        var order = _lagrangian.Merits[first].CompareTo(_lagrangian.Merits[second]);
        return order != 0 ? order : _byFeasibility(first, second);
    }
}
