using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>A portfolio of its own in a box around 0 that has the size of a point. It searches as if those were the ranges.</summary>
internal sealed class NarrowedSearch
{
    // Tuned on the Scales set. The box reaches so many times as far from 0 as the point, and suits points within a factor of that.
    private const double Reach = 10;
    private const double LeastShareOfBox = 1e-3;
    private const double MostShareOfBox = 0.4;
    private const int FirstSampleSize = 8;

    // Its evaluations for each of the first portfolio's: at most, and for the run to wait for it.
    private const double MaxWeight = 4;
    private const double AwaitedWeight = 0.5;

    private readonly SearchContext _context;
    private readonly IEnumerator<Batch> _batches;
    private readonly double _weight;
    private double _credit;

    /// <param name="sized">The genes that are small.</param>
    /// <param name="zeros">Those that are as near to 0 as they can be. They have no size, so they follow the others.</param>
    public NarrowedSearch(SearchContext outer, Candidate point, int[] sized, int[] zeros)
    {
        Gene[] axes = [.. outer.Axes];
        var largestShare = sized.Max(gene => Math.Abs(point.Genes[gene]) / outer.Range[gene]);
        foreach (var gene in sized.Concat(zeros))
        {
            var size = Math.Max(Math.Abs(point.Genes[gene]), zeros.Contains(gene) ? largestShare * outer.Range[gene] : 0);
            axes[gene] = new RealGene(axes[gene].Snap(-Reach * size), axes[gene].Snap(Reach * size));
        }

        _context = outer.Within(axes);
        _context.Best.CopyFrom(point);
        _batches = Search().GetEnumerator();

        // The decades by which a gene's range was too wide, on average. One small gene among many is likely chance.
        _weight = Math.Min(MaxWeight, sized.Sum(gene => Math.Log10(outer.Range[gene] / _context.Range[gene])) / outer.Free.Length);
    }

    public bool IsBusy => _weight >= AwaitedWeight && !_context.Convergence.HasConverged;

    /// <summary>Whether the point is neither near the edge of the box nor lost in its middle.</summary>
    public bool Suits(Candidate point, int[] sized) => Array.TrueForAll(sized, gene =>
        Math.Abs(point.Genes[gene]) / Math.Max(-_context.Axes[gene].Lower, _context.Axes[gene].Upper)
            is > LeastShareOfBox and < MostShareOfBox);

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
        }
    }

    private IEnumerable<Batch> Search()
    {
        var sample = _context.LatinHypercube(_context.RoundUpToBatch(FirstSampleSize));
        yield return sample;

        _context.Convergence.Calibrate([.. sample, _context.Best]);
        foreach (var batch in Portfolio.Run(_context, []))
        {
            yield return batch;
        }
    }
}
