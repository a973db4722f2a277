using TwinkleGa.Core.Search.Continuous.Local;
using TwinkleGa.Core.Search.Continuous.Magnitudes;
using TwinkleGa.Core.Search.Continuous.Noise;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>Auto's search for numbers: a first sample, and then a portfolio of phases, or under noise a search of its own.</summary>
internal sealed class ContinuousSearch : IteratorSearch
{
    // The size of a generation, which was not tuned.
    private const int PointsForAVariable = 4;
    private const int SmallestGeneration = 8;
    private const int LargestGeneration = 16;

    private readonly SearchContext _context;
    private readonly ConstraintScale _scale;
    private readonly NoisySearch? _noisySearch;
    private readonly BatchPadding _padding;
    private readonly MagnitudeSearch? _magnitudes;
    private bool _isCalibrated;
    private bool _isRefined;

    /// <param name="phases">Null for all of them.</param>
    /// <param name="crossesMagnitudes">Whether to look for answers that lie decades nearer to 0 than the bounds.</param>
    public ContinuousSearch(SearchSetup setup, IReadOnlyList<PhaseFactory>? phases = null, bool crossesMagnitudes = true)
        : base(setup)
    {
        SizeLimits.CheckPopulation(setup.Guesses.Count, setup.Problem.Space.Width);
        _context = new SearchContext(setup.Problem, setup.Random, phases ?? Portfolio.AllPhases) { Budget = setup.Budget.Evaluations };
        _scale = new ConstraintScale(setup.Problem.ConstraintTolerance);
        _noisySearch = setup.Problem.Noisy ? new NoisySearch(_context, setup, Grade) : null;
        _padding = new BatchPadding(_context, setup.Cache);
        _magnitudes = crossesMagnitudes && !_context.IsFit ? new MagnitudeSearch(_context) : null;
    }

    public override bool HasConverged =>
        !_context.Best.Failed && (_isRefined || (_context.Convergence.HasConverged && _magnitudes is not { IsBusy: true }));

    protected override Candidate Best => _context.Best;

    protected override int GenerationSize => Math.Clamp(PointsForAVariable * _context.Free.Length, SmallestGeneration, LargestGeneration);

    protected override IEnumerable<Candidate> Reported => _context.ReportedPopulation;

    public override bool EndBatch()
    {
        if (_noisySearch is null)
        {
            _context.Convergence.RecordBest(Best);
        }

        return base.EndBatch() || _isRefined;
    }

    public override IEnumerable<string> Warnings() => _context.Equivalents.Warnings();

    protected override void Pad(List<Candidate> batch) => _padding.Fill(batch);

    protected override void Take(Candidate candidate, ReadOnlySpan<double> evaluated)
    {
        evaluated.CopyTo(candidate.Genes);
        Grade(candidate);
        _context.Convergence.Evaluations++;
        KeepIfBest(candidate);
    }

    /// <summary>A result from elsewhere may be the best point, from which all phases go on, or a start for the local search.</summary>
    protected override void TakeObserved(Candidate candidate, ReadOnlySpan<double> genes, ReadOnlySpan<double> point)
    {
        genes.CopyTo(candidate.Genes);
        Grade(candidate);
        _context.Observed.Add(candidate);
        if (_isCalibrated)
        {
            KeepIfBest(candidate);
        }
    }

    protected override IEnumerable<Batch> Search()
    {
        var guesses = Setup.Guesses;
        var refinesOnly = Setup.RefineOnly && guesses.Count > 0;
        Candidate[]? given = guesses.Count == 0 && History.Count >= GenerationSize ? [] : null;
        _context.ReportedPopulation = [.. History];
        while (given is null || Candidate.BestOf(_context.ReportedPopulation).Failed || (_context.Free.Length == 0 && _noisySearch is null))
        {
            var size = refinesOnly && given is null ? guesses.Count : Math.Max(GenerationSize, guesses.Count);
            _context.ReportedPopulation = _context.LatinHypercube(_context.RoundUpToBatch(size));
            AlignMagnitudes(_context.ReportedPopulation);
            for (var row = 0; row < guesses.Count && given is null; row++)
            {
                guesses[row].CopyTo(_context.ReportedPopulation[row].Genes, 0);
            }

            given ??= _context.ReportedPopulation[..guesses.Count];
            yield return _context.ReportedPopulation;
        }

        Calibrate();
        if (refinesOnly && !given[0].Failed)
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

    /// <summary>Under noise only a race changes the best point, once the first sample is in.</summary>
    private void KeepIfBest(Candidate candidate)
    {
        if ((_noisySearch is null || !_isCalibrated) && candidate.Beats(_context.Best))
        {
            _context.Best.CopyFrom(candidate);
        }
    }

    private void Grade(Candidate candidate) => candidate.Grade(_context.Problem.Sign, _scale);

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

    /// <summary>
    /// Puts a point's numbers with one bound at a like distance from it, another for each point. Drawn apart, some of many are
    /// always astronomical, and no descent recovers from units that differ so much.
    /// </summary>
    private void AlignMagnitudes(Candidate[] sample)
    {
        const double Decades = 8;

        var oneSided = Setup.Problem.Space.FreeNumbers.Where(number => number.Range!.HasLower != number.Range.HasUpper).ToList();
        for (var row = 0; row < sample.Length && oneSided.Count > 1 && !_context.IsFit; row++)
        {
            foreach (var number in oneSided)
            {
                var range = number.Range!;
                var distance = Math.Pow(10, Decades * row / sample.Length - 1) * (0.5 + Setup.Random.NextUniform());
                var value = range.HasLower ? range.Lower + distance : range.Upper - distance;
                sample[row].Genes[number.Coordinate] = number.Gene.Snap(number.Gene.Encode(value));
            }
        }
    }
}
