using System.Diagnostics.CodeAnalysis;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Magnitudes;

/// <summary>A portfolio of its own in a box around 0 that has the size of a point. It searches as if those were the ranges.</summary>
internal sealed class NarrowedSearch
{
    // Tuned on the problems of UnitsTests. The box reaches so many times as far from 0 as the point. A point may be a local minimum
    // that lies near 0 by chance, so a box that has been searched out is widened, a few times.
    private const double FirstReach = 10;
    private const double Widening = 30;
    private const double LastReach = FirstReach * Widening * Widening;
    private const double LeastShareOfSize = 0.01;
    private const double MostShareOfBox = 0.4;
    private const int FirstSampleSize = 8;

    // Its evaluations for each of the first portfolio's: at most, and for the run to wait for it.
    private const double MaxWeight = 4;
    private const double AwaitedWeight = 0.5;

    private readonly SearchContext _outer;
    private readonly double[] _sizes;
    private SearchContext _context;
    private IEnumerator<Batch> _batches;
    private double _reach = FirstReach;
    private double _credit;
    private double _weight;

    /// <param name="small">The genes to narrow. Those that are 0 have no size, so they follow the others.</param>
    public NarrowedSearch(SearchContext outer, Candidate point, int[] small)
    {
        _outer = outer;
        _sizes = new double[outer.Axes.Length];
        var largestShare = small.Max(gene => Math.Abs(point.Genes[gene]) / outer.Range[gene]);
        foreach (var gene in small)
        {
            _sizes[gene] = point.Genes[gene] == 0 ? largestShare * outer.Range[gene] : Math.Abs(point.Genes[gene]);
        }

        Start(point);
    }

    public bool IsBusy => _weight >= AwaitedWeight && !_context.Convergence.HasConverged;

    /// <summary>Goes on from a point that was found elsewhere, unless it is near the edge of the box or lost in its middle.</summary>
    /// <param name="sized">The point's genes that are small, but not 0.</param>
    public bool TryAdopt(Candidate point, int[] sized)
    {
        var isInside = _outer.Free.All(gene => _sizes[gene] == 0 || Math.Abs(point.Genes[gene]) < MostShareOfBox * _reach * _sizes[gene]);
        var isResolved = sized.All(gene => _sizes[gene] > 0 && Math.Abs(point.Genes[gene]) > LeastShareOfSize * _sizes[gene]);
        if (isInside && isResolved && point.Beats(_context.Best))
        {
            _context.Best.CopyFrom(point);
        }

        return isInside && isResolved;
    }

    /// <summary>Takes its turn, after the first portfolio has had so many evaluations.</summary>
    public IEnumerable<Batch> Advance(int evaluationsElsewhere)
    {
        _credit += _weight * evaluationsElsewhere;
        while (_credit > 0)
        {
            _batches.MoveNext();
            var batch = _batches.Current;
            yield return batch;

            _credit -= batch.Count;
            _context.Convergence.Evaluations += batch.Count;
            _context.Best.CopyFrom(Candidate.BestOf([_context.Best, Candidate.BestOf(batch)]));
            _context.Convergence.RecordBest(_context.Best);
            if (_context.Convergence.HasConverged && _reach < LastReach)
            {
                _reach *= Widening;
                Start(_context.Best);
            }
        }
    }

    [MemberNotNull(nameof(_context), nameof(_batches))]
    private void Start(Candidate point)
    {
        Gene[] axes = [.. _outer.Axes];
        var decades = 0.0;
        foreach (var gene in _outer.Free.Where(gene => _sizes[gene] > 0))
        {
            axes[gene] = new RealGene(axes[gene].Snap(-_reach * _sizes[gene]), axes[gene].Snap(_reach * _sizes[gene]));
            var isSized = point.Genes[gene] != _outer.Axes[gene].Snap(0);
            decades += isSized ? Math.Log10(_outer.Range[gene]) - Math.Log10(axes[gene].Upper - axes[gene].Lower) : 0;
        }

        // The decades by which a gene's range is too wide, on average. One small gene among many is likely chance.
        _weight = Math.Min(MaxWeight, decades / _outer.Free.Length);
        _context = new SearchContext(_outer.Problem, _outer.Random, _outer.Phases, axes);
        _context.Best.CopyFrom(point);
        _batches = Search().GetEnumerator();
    }

    private IEnumerable<Batch> Search()
    {
        var sample = _context.LatinHypercube(_context.RoundUpToBatch(FirstSampleSize));
        yield return sample;

        _context.Convergence.Calibrate([.. sample, _context.Best]);
        foreach (var batch in Portfolio.Run(_context))
        {
            yield return batch;
        }
    }
}
