using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>Auto's search for orders, subsets and assignments. Its candidates hold states, which it turns into genes and back.</summary>
internal sealed class CombinatorialSearch : IteratorSearch, IAsynchronousSearch
{
    // Fewer elements are soon searched through anyway. Whole numbers with many levels are better treated as smooth, unless there
    // are as many elements, which suggests an order or an assignment. None of these was tuned.
    private const int FewestElements = 8;
    private const int FewLevels = 10;
    private const int ElementsForAnotherGene = 8;

    private const int SmallestGeneration = 16;
    private const int LargestGeneration = 256;

    private readonly StateCodec _codec;
    private readonly SearchRecord _record;
    private readonly AnnealingCycles _cycles;
    private readonly double[] _genes;

    public CombinatorialSearch(SearchSetup setup)
        : base(setup)
    {
        var space = setup.Problem.Space;
        SizeLimits.CheckPopulation(setup.Guesses.Count, space.Width);
        _codec = new StateCodec(space);
        _record = new SearchRecord(setup);
        _cycles = new AnnealingCycles(setup, _record);
        _genes = new double[space.Width];
    }

    public override bool HasConverged => _record.HasConverged;

    public bool NeedsNoBatches => false;

    protected override Candidate Best => _record.Best;

    protected override int GenerationSize => Math.Clamp(_genes.Length, SmallestGeneration, LargestGeneration);

    /// <summary>True for the variables that are made of items, and for the flags and small whole numbers that stand in for them.</summary>
    public static bool Suits(SearchSetup setup)
    {
        var space = setup.Problem.Space;
        if (space.HasItemVectors)
        {
            return space.PointCount > 1;
        }

        var free = Array.FindAll(space.Genes, gene => gene.Levels > 1);
        var elements = free.Count(gene => gene.Kind == GeneKind.Choice || gene.Levels <= Math.Max(FewLevels, free.Length));
        return setup.Problem.Objective.Fit is null && elements >= FewestElements + ElementsForAnotherGene * (free.Length - elements);
    }

    public override bool EndBatch()
    {
        _record.EndBatch();
        return base.EndBatch();
    }

    public double[]? Suggest(IReadOnlyList<double[]> open) =>
        _cycles.Annealer?.ProposeOne() is { } state ? Setup.Problem.Space.Encode(_codec.ToPoint(state)) : null;

    protected override IEnumerable<Batch> Search() => _cycles.Run([.. History]);

    protected override void TakeObserved(Candidate candidate, ReadOnlySpan<double> genes, ReadOnlySpan<double> point)
    {
        _codec.FromGenes(genes, candidate.Genes);
        var isOwn = _cycles.Annealer?.TryJudgeOne(point, candidate.Result) == true;
        _record.HasNews |= _record.Add(candidate) && !isOwn;
    }

    [MethodImpl(Jit.Hot)]
    protected override void Take(Candidate candidate, ReadOnlySpan<double> evaluated)
    {
        // Only a repair or a user moves a point.
        if (Setup.Preconditions is not null || Setup.Declined.Count > 0)
        {
            _codec.FromGenes(evaluated, candidate.Genes);
        }

        _record.Add(candidate);
    }

    [MethodImpl(Jit.Hot)]
    protected override double[] GenesOf(Candidate candidate)
    {
        _codec.ToGenes(candidate.Genes, _genes);
        return _genes;
    }
}
