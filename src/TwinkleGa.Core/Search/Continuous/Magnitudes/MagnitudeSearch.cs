using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Magnitudes;

/// <summary>
/// Searches across magnitudes. The portfolio's steps are shares of the ranges, so it cannot resolve an answer that lies decades
/// nearer to 0 than the bounds. This class looks for such answers, and runs a second portfolio in a box of their size.
/// </summary>
internal sealed class MagnitudeSearch
{
    // Tuned on the problems of UnitsTests, such that the Functions, Designs and Paper suites do not move.
    private const double SmallShareOfRange = 1e-3;
    private const double DrawShare = 0.04;
    private const double DrawShareOnFlatGround = 0.5;
    private const int DrawsPerBatch = 4;
    private const int DrawnDecades = 9;
    private const int MaxGenesScannedAlone = 8;
    private const double ScanFactor = 1e-3;
    private const double SmallestScanned = 1e-30;
    private const int ScanSpacing = 4;

    // The evaluations without an improvement before the best point is examined, and so many of those waits at most.
    private const int WaitBase = 20;
    private const int WaitPerVariable = 10;
    private const int MostWaits = 10;

    private readonly SearchContext _context;
    private readonly int[] _genes;
    private readonly Candidate _point;
    private readonly Candidate _examined;
    private readonly Candidate[] _probe;
    private readonly Candidate[] _draws;
    private readonly long[] _nextScan;
    private long _lastExamination;
    private NarrowedSearch? _narrowed;

    public MagnitudeSearch(SearchContext context)
    {
        _context = context;
        _genes = Array.FindAll(context.Free, gene => context.Axes[gene] is RealGene or UnboundedGene && IsSmall(gene, NearestZero(gene)));
        _point = context.NewCandidate();
        _examined = context.NewCandidate();
        _probe = context.NewCandidates(1);
        _draws = context.NewCandidates(context.RoundUpToBatch(DrawsPerBatch));
        _nextScan = new long[context.Axes.Length];
    }

    /// <summary>True while the run must not end, whatever the first portfolio thinks.</summary>
    public bool IsBusy => _narrowed is { IsBusy: true };

    private long Evaluations => _context.Convergence.Evaluations;

    private int Wait => WaitBase + WaitPerVariable * _context.Free.Length;

    /// <summary>Passes on the portfolio's batches, with its own in between.</summary>
    public IEnumerable<Batch> Alongside(IEnumerable<Batch> portfolio)
    {
        var drawCredit = 0.0;
        foreach (var batch in portfolio)
        {
            yield return batch;

            if (_genes.Length > 0 && ShouldExamine())
            {
                foreach (var own in Examine())
                {
                    yield return own;
                }
            }

            if (_narrowed is not null)
            {
                foreach (var own in _narrowed.Advance(batch.Count))
                {
                    yield return own;
                }
            }

            var share = _context.Convergence.IsOnFlatGround ? DrawShareOnFlatGround : DrawShare;
            drawCredit += _genes.Length > 0 && Evaluations > MostWaits * Wait / 2 ? share * batch.Count : 0;
            for (; drawCredit >= _draws.Length; drawCredit -= _draws.Length)
            {
                Array.ForEach(_draws, DrawNearZero);
                yield return _draws;
            }
        }
    }

    private double NearestZero(int gene) => Math.Clamp(0, _context.Axes[gene].Lower, _context.Axes[gene].Upper);

    private bool IsSmall(int gene, double value) => Math.Abs(value) < SmallShareOfRange * _context.Range[gene];

    private bool ShouldExamine()
    {
        var sinceExamination = Evaluations - _lastExamination;
        var hasStalled = Evaluations - _context.Convergence.LastImprovement > Wait || sinceExamination > MostWaits * Wait;
        return sinceExamination > Wait && hasStalled && _context.Convergence.IsClearlyBetter(_context.Best, _examined);
    }

    /// <summary>A small gene is either 0 but for rounding, or truly small. And one that is 0 may have stepped over its answer.</summary>
    private IEnumerable<Batch> Examine()
    {
        _point.CopyFrom(_context.Best);
        var small = Array.FindAll(_genes, gene => IsSmall(gene, _point.Genes[gene]));
        if (Array.Exists(small, gene => _point.Genes[gene] != NearestZero(gene)))
        {
            PlaceProbe(_point, small, shareOfRange: 0);
            yield return _probe;

            _point.CopyFrom(_context.Convergence.IsClearlyBetter(_point, _probe[0]) ? _point : _probe[0]);
        }

        var zeros = Array.FindAll(small, gene => _point.Genes[gene] == NearestZero(gene) && Evaluations >= _nextScan[gene]);
        foreach (var group in zeros.Chunk(zeros.Length > MaxGenesScannedAlone ? zeros.Length : 1))
        {
            foreach (var batch in Scan(group))
            {
                yield return batch;
            }
        }

        Narrow(small);
        _examined.CopyFrom(_context.Best);
        _lastExamination = Evaluations;
    }

    /// <summary>Tries ever smaller values on each side of 0, until they no longer have an effect.</summary>
    private IEnumerable<Batch> Scan(int[] genes)
    {
        var origin = _context.NewCandidate();
        origin.CopyFrom(_point);
        var smallestShare = SmallestScanned / Math.Max(1, _context.Range[genes[0]]);
        foreach (var side in new[] { 1, -1 })
        {
            for (var share = SmallShareOfRange * ScanFactor; share > smallestShare; share *= ScanFactor)
            {
                PlaceProbe(origin, genes, side * share);
                if (_probe[0].Genes.AsSpan().SequenceEqual(origin.Genes))
                {
                    break;
                }

                yield return _probe;

                if (_context.Convergence.IsClearlyBetter(_probe[0], _point))
                {
                    _point.CopyFrom(_probe[0]);
                }
                else if (!_context.Convergence.IsClearlyBetter(_point, _probe[0]) || _point.Beats(origin))
                {
                    break;
                }
            }
        }

        // A scan that found nothing is not worth repeating soon.
        Array.ForEach(genes, gene => _nextScan[gene] = _point.Beats(origin) ? 0 : ScanSpacing * Evaluations);
    }

    private void PlaceProbe(Candidate origin, int[] genes, double shareOfRange)
    {
        origin.Genes.CopyTo(_probe[0].Genes, 0);
        foreach (var gene in genes)
        {
            _probe[0].Genes[gene] = _context.Axes[gene].Snap(NearestZero(gene) + shareOfRange * _context.Range[gene]);
        }
    }

    private void Narrow(int[] small)
    {
        var sized = Array.FindAll(small, gene => _point.Genes[gene] != NearestZero(gene));
        if (sized.Length > 0 && _narrowed?.TryAdopt(_point, sized) != true)
        {
            _narrowed = new NarrowedSearch(_context, _point, small);
        }
        else if (small.Length == 0)
        {
            _narrowed = null;
        }
    }

    /// <summary>Draws some genes anew, all nearer to 0 by about the same number of decades.</summary>
    private void DrawNearZero(Candidate draw)
    {
        var random = _context.Random;
        var depth = random.NextUniform();
        var changedShare = random.NextIndex(2) == 0 ? 1 : random.NextUniform();
        var surelyChanged = _genes[random.NextIndex(_genes.Length)];
        _context.Best.Genes.CopyTo(draw.Genes, 0);
        foreach (var gene in _genes)
        {
            if (gene == surelyChanged || random.NextUniform() < changedShare)
            {
                var axis = _context.Axes[gene];
                var decades = depth * (DrawnDecades + Math.Max(0, Math.Log10(_context.Range[gene]) - DrawnDecades / 2));
                var distance = (axis.Draw(random.NextUniform()) - NearestZero(gene)) * Math.Pow(10, -decades);
                draw.Genes[gene] = axis.Snap(NearestZero(gene) + distance);
            }
        }
    }
}
