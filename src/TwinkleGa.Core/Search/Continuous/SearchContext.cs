using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Continuous.Fits;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>What Auto's phases share: the problem's shape, the random source and the best point.</summary>
internal sealed class SearchContext
{
    /// <summary>From so many variables on, every batch is a multiple of this, so that as many workers stay busy.</summary>
    public const int Workers = 8;

    // The largest batch holds 16 MB of genes, within these limits on its points.
    private const int GenesInABatch = 1 << 21;
    private const int LargestBatchFloor = 16;
    private const int LargestBatchCeiling = 4096;

    // Tuned on the Functions, Designs, Paper and NIST suites. They are relative to the score and to its distance from the best.
    private const double ScoreTolerance = 1e-14;
    private const double GapTolerance = 1e-5;

    // Residuals are used up to so many parameters, and so many entries of their Jacobian at 8 bytes each.
    private const int MaxFitParameters = 128;
    private const long MaxResidualDerivatives = 200_000_000;

    private readonly int[] _shuffled;

    /// <param name="axes">Narrower ones than the problem's, or null.</param>
    public SearchContext(ProblemDefinition problem, RandomSource random, IReadOnlyList<PhaseFactory> phases, Gene[]? axes = null)
    {
        Problem = problem;
        Axes = axes ?? problem.Space.Genes;
        Random = random;
        Phases = phases;
        Free = [.. Enumerable.Range(0, Axes.Length).Where(gene => Axes[gene].Levels > 1)];
        Range = Array.ConvertAll(Axes, axis => axis.Upper - axis.Lower);
        var derivatives = (long)problem.Objective.ResidualCount * Free.Length;
        var isSmallEnough = Free.Length <= MaxFitParameters && derivatives <= MaxResidualDerivatives;
        Fit = problem.Objective.Fit is { } fit && !problem.Maximize && isSmallEnough ? new FitContext(fit.Data, Axes.Length) : null;
        Convergence = new ConvergenceMonitor(Free.Length, Fit);
        BatchMultiple = Free.Length >= Workers && !IsFit ? Workers : 1;
        LargestBatch = RoundUpToBatch(Math.Clamp(GenesInABatch / Axes.Length, LargestBatchFloor, LargestBatchCeiling));
        _shuffled = [.. Free];
        Best = NewCandidate();
        Observed = new ObservedPoints(this);
        Equivalents = new EquivalentFits(this);
    }

    public ProblemDefinition Problem { get; }

    public Gene[] Axes { get; }

    /// <summary>The genes that are not fixed.</summary>
    public int[] Free { get; }

    public double[] Range { get; }

    public RandomSource Random { get; }

    public IReadOnlyList<PhaseFactory> Phases { get; }

    /// <summary>The run's evaluations, where they are known and the phases may plan with them.</summary>
    public long? Budget { get; init; }

    /// <summary>The user's, as the first sample scored them.</summary>
    public Candidate[] Guesses { get; set; } = [];

    /// <summary>What the size of a batch is a multiple of. It never depends on the real number of workers.</summary>
    public int BatchMultiple { get; }

    /// <summary>Bounds the memory of a phase, and the time between two chances to stop.</summary>
    public int LargestBatch { get; }

    public Candidate Best { get; }

    public ConvergenceMonitor Convergence { get; }

    public ObservedPoints Observed { get; }

    public EquivalentFits Equivalents { get; }

    /// <summary>Null unless the problem is a fit whose residuals can be used.</summary>
    public FitContext? Fit { get; }

    public bool IsFit => Fit is not null;

    /// <summary>The population that was scored last, which is the one that a row describes.</summary>
    public Candidate[] ReportedPopulation { get; set; } = [];

    public int RoundUpToBatch(int count) => (count + BatchMultiple - 1) / BatchMultiple * BatchMultiple;

    public int[] FreeWhere(Func<GeneKind, bool> wanted) => Array.FindAll(Free, gene => wanted(Axes[gene].Kind));

    public Candidate NewCandidate()
    {
        var candidate = new Candidate(Axes.Length);
        Problem.Space.Lower.CopyTo(candidate.Genes, 0);
        return candidate;
    }

    public Candidate[] NewCandidates(int count) => [.. Enumerable.Range(0, count).Select(_ => NewCandidate())];

    /// <summary>A Latin hypercube: along each gene, every one of as many equal strata gets one point.</summary>
    public Candidate[] LatinHypercube(int count)
    {
        var candidates = NewCandidates(count);
        int[] strata = [.. Enumerable.Range(0, count)];
        foreach (var gene in Free)
        {
            Shuffle(strata, count);
            for (var row = 0; row < count; row++)
            {
                candidates[row].Genes[gene] = Axes[gene].Draw((strata[row] + Random.NextUniform()) / count);
            }
        }

        return candidates;
    }

    /// <summary>Twinkling: so many distinct genes, drawn at random. The span lasts until the next call.</summary>
    public ReadOnlySpan<int> Twinkle(int dimension)
    {
        dimension = Math.Min(Math.Max(dimension, 1), Free.Length);
        Shuffle(_shuffled, dimension < Free.Length ? dimension : 0);
        return _shuffled.AsSpan(0, dimension);
    }

    /// <summary>A twinkling dimension, uniform on a log scale: one or two genes are as likely as most of them.</summary>
    public int DrawDimension() => DrawDimension(Free.Length);

    /// <inheritdoc cref="DrawDimension()"/>
    public int DrawDimension(int genes) => Math.Min(genes, (int)Math.Pow(genes + 1, Random.NextUniform()));

    /// <summary>The parent with some genes drawn anew.</summary>
    public void Mutate(Candidate parent, Candidate child, int dimension)
    {
        parent.Genes.CopyTo(child.Genes, 0);
        foreach (var gene in Twinkle(dimension))
        {
            child.Genes[gene] = Axes[gene].Draw(Random.NextUniform());
        }
    }

    /// <summary>Whether no gene differs by more than this share of its range.</summary>
    public bool AreNear(Candidate first, Candidate second, double share) =>
        Array.TrueForAll(Free, gene => Math.Abs(first.Genes[gene] - second.Genes[gene]) <= share * Range[gene]);

    /// <summary>Whether the two scores differ only by rounding, or by very little beside their distance from the best point.</summary>
    public bool HasSettled(Candidate better, Candidate worse)
    {
        var gapToBest = better.Feasible ? better.Cost - Best.Cost : better.Violation - Best.Violation;
        var tolerance = ScoreTolerance * Math.Abs(better.Score) + GapTolerance * gapToBest;
        return better.Feasible == worse.Feasible && !(Math.Abs(worse.Score - better.Score) > tolerance);
    }

    /// <summary>The first steps of a Fisher-Yates shuffle, which put a random sample at the front.</summary>
    public void Shuffle(int[] items, int count)
    {
        for (var index = 0; index < count; index++)
        {
            var other = index + Random.NextIndex(items.Length - index);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }
}
