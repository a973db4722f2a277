using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Continuous.Local;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>
/// The variant Auto. Its phases are iterators that yield a batch of candidates and find them scored when they
/// resume, so each reads as the plain loop that it is. This class turns those batches into asking and telling.
/// </summary>
internal sealed class ContinuousSearch : ISearch
{
    // A generation is only the stretch that one row describes. Its size is a matter of display, and was not tuned.
    private const int PointsForAVariable = 4;
    private const int SmallestGeneration = 8;
    private const int LargestGeneration = 16;

    private readonly SearchContext _context;
    private readonly ConstraintScale _scale;
    private readonly NoisySearch? _noisySearch;
    private readonly IEnumerator<Batch> _batches;
    private readonly BatchPadding _padding;
    private readonly List<Candidate> _asked = [];
    private readonly Candidate _observed;
    private readonly MagnitudeSearch? _magnitudes;
    private readonly bool _refinesOnly;
    private readonly int _generationSize;
    private double[] _genes = [];
    private int[] _rows = [];
    private long _generationStart;
    private bool _isCalibrated;
    private bool _isRefined;

    /// <param name="phases">Null for all of them.</param>
    /// <param name="crossesMagnitudes">Whether to look for answers that lie decades nearer to 0 than the bounds.</param>
    public ContinuousSearch(SearchSetup setup, IReadOnlyList<PhaseFactory>? phases = null, bool crossesMagnitudes = true)
    {
        SizeLimits.CheckPopulation(setup.Guesses.Count, setup.Problem.Space.Width);
        _context = new SearchContext(setup.Problem, setup.Random, phases ?? Portfolio.AllPhases) { Budget = setup.Budget.Evaluations };
        _scale = new ConstraintScale(setup.Problem.ConstraintTolerance);
        _noisySearch = setup.Problem.Noisy ? new NoisySearch(_context, setup, Grade) : null;
        _padding = new BatchPadding(_context, setup.Cache);
        _observed = _context.NewCandidate();
        _magnitudes = crossesMagnitudes && !_context.IsFit ? new MagnitudeSearch(_context) : null;
        _refinesOnly = setup.RefineOnly && setup.Guesses.Count > 0;
        _generationSize = Math.Clamp(PointsForAVariable * _context.Free.Length, SmallestGeneration, LargestGeneration);
        _batches = Search(setup.Guesses).GetEnumerator();
    }

    /// <summary>The population that was scored last, with the best point in place of its last member.</summary>
    public Population Population
    {
        get
        {
            var members = _context.ReportedPopulation;
            var population = new Population(_context.Problem.Space, members.Length);
            var lacksBest = _noisySearch is null && members.Length > 0 && _context.Best.Beats(Candidate.BestOf(members));
            for (var row = 0; row < members.Length; row++)
            {
                var member = lacksBest && row == members.Length - 1 ? _context.Best : members[row];
                member.Genes.CopyTo(population.Row(row));
                if (member.Result.State != TrialState.Pending)
                {
                    population.Record(row, member.Result.Value, member.Feasible);
                }
            }

            return population;
        }
    }

    public bool HasConverged =>
        !_context.Best.Failed && (_isRefined || (_context.Convergence.HasConverged && _magnitudes is not { IsBusy: true }));

    public Proposal Ask()
    {
        _batches.MoveNext();
        _asked.Clear();
        _asked.AddRange(_batches.Current.AsSpan());
        _padding.Fill(_asked);

        var width = _context.Axes.Length;
        if (_rows.Length < _asked.Count)
        {
            _rows = [.. Enumerable.Range(0, _asked.Count)];
            _genes = new double[_asked.Count * width];
        }

        for (var row = 0; row < _asked.Count; row++)
        {
            _asked[row].Genes.CopyTo(_genes, row * width);
            _asked[row].Result.State = TrialState.Pending;
        }

        var residuals = _asked[0].Residuals is null ? null : _asked.Select(candidate => candidate.Residuals).ToArray();
        return new Proposal(_genes, _rows.AsMemory(0, _asked.Count), residuals);
    }

    public void Tell(int row, Trial trial)
    {
        var candidate = _asked[row];
        candidate.Result.CopyResult(trial);
        Grade(candidate);
        _context.Convergence.Evaluations++;
        KeepIfBest(candidate);
    }

    public bool EndBatch()
    {
        var convergence = _context.Convergence;
        if (_noisySearch is null)
        {
            convergence.RecordBest(_context.Best);
        }

        var ended = _isRefined || convergence.Evaluations - _generationStart >= _generationSize;
        _generationStart = ended ? convergence.Evaluations : _generationStart;
        return ended;
    }

    /// <summary>A result from elsewhere may be the best point, from which all phases go on, or a start for the local search.</summary>
    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        genes.CopyTo(_observed.Genes);
        _observed.Result.CopyResult(trial);
        Grade(_observed);
        _context.Observed.Add(_observed);
        if (_isCalibrated)
        {
            KeepIfBest(_observed);
        }
    }

    public IEnumerable<string> Warnings() => _context.Equivalents.Warnings();

    /// <summary>Under noise only a race changes the best point, once the first sample is in.</summary>
    private void KeepIfBest(Candidate candidate)
    {
        if ((_noisySearch is null || !_isCalibrated) && candidate.Beats(_context.Best))
        {
            _context.Best.CopyFrom(candidate);
        }
    }

    private void Grade(Candidate candidate)
    {
        var result = candidate.Result;
        candidate.Cost = result.Failed ? double.PositiveInfinity : _context.Problem.Sign * result.Value;
        candidate.Violation = result.Failed ? double.PositiveInfinity : result.Feasible ? 0 : _scale.Violation(result.Comparisons);
    }

    private IEnumerable<Batch> Search(IReadOnlyList<double[]> guesses)
    {
        Candidate[]? given = null;
        do
        {
            var size = _refinesOnly && given is null ? guesses.Count : Math.Max(_generationSize, guesses.Count);
            _context.ReportedPopulation = _context.LatinHypercube(_context.RoundUpToBatch(size));
            for (var row = 0; row < guesses.Count && given is null; row++)
            {
                guesses[row].CopyTo(_context.ReportedPopulation[row].Genes, 0);
            }

            given ??= _context.ReportedPopulation[..guesses.Count];
            yield return _context.ReportedPopulation;
        }
        while (_context.Best.Failed || (_context.Free.Length == 0 && _noisySearch is null));

        Calibrate();
        if (_refinesOnly && !given[0].Failed)
        {
            foreach (var batch in new BasinHopping(_context).Refine(given[0]))
            {
                yield return batch;
            }

            _isRefined = true;
            yield return new Batch(given, 0, 1);
        }

        _context.Guesses = given;
        var portfolio = Portfolio.Run(_context);
        foreach (var batch in _noisySearch?.Run() ?? _magnitudes?.Alongside(portfolio) ?? portfolio)
        {
            yield return batch;
        }
    }

    /// <summary>The first sample sets the units of costs and violations, so what was graded before it is graded again.</summary>
    private void Calibrate()
    {
        Array.ForEach(_context.ReportedPopulation, candidate => _scale.Learn(candidate.Result.Comparisons));
        Array.ForEach(_context.ReportedPopulation, Grade);
        _context.Convergence.Calibrate(_context.ReportedPopulation);
        _context.Best.CopyFrom(Candidate.BestOf(_context.ReportedPopulation));
        _isCalibrated = true;
        if (_context.Observed.Regrade(Grade) is { } observed)
        {
            KeepIfBest(observed);
        }
    }
}
