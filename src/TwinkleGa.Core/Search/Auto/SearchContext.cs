using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>What Auto's phases share: the problem's shape, the random source and the best point.</summary>
internal sealed class SearchContext
{
    /// <summary>From so many variables on, every batch is a multiple of this, so that as many workers stay busy.</summary>
    public const int Workers = 8;

    private const int GenesInABatch = 1 << 21;

    private readonly AutoParts _without;
    private readonly int[] _shuffled;

    public SearchContext(ProblemDefinition problem, RandomSource random, AutoParts without)
    {
        (Problem, Axes, Random, _without) = (problem, problem.Space.Genes, random, without);
        Free = [.. Enumerable.Range(0, Axes.Length).Where(gene => Axes[gene].Levels > 1)];
        Range = Array.ConvertAll(Axes, axis => axis.Upper - axis.Lower);
        Progress = new Progress(Free.Length, problem.Objective.ResidualCount);
        Lanes = Free.Length >= Workers && !IsFit ? Workers : 1;
        LargestBatch = FillLanes(Math.Clamp(GenesInABatch / Axes.Length, 16, 4096));
        _shuffled = [.. Free];
        Best = NewCandidate();
    }

    public ProblemDefinition Problem { get; }

    public Gene[] Axes { get; }

    /// <summary>The genes that are not fixed.</summary>
    public int[] Free { get; }

    public double[] Range { get; }

    public RandomSource Random { get; }

    /// <summary>What the size of a batch is a multiple of. It never depends on the real number of workers.</summary>
    public int Lanes { get; }

    /// <summary>Bounds the memory of a phase, and the time between two chances to stop.</summary>
    public int LargestBatch { get; }

    public Candidate Best { get; }

    public Progress Progress { get; }

    public bool IsFit => Problem.Objective.ResidualCount > 0;

    /// <summary>The population that was scored last, which is the one that a row describes.</summary>
    public Candidate[] Shown { get; set; } = [];

    public bool Uses(AutoParts part) => (_without & part) == 0;

    public int FillLanes(int count) => (count + Lanes - 1) / Lanes * Lanes;

    public int[] FreeWhere(Func<GeneKind, bool> wanted) => Array.FindAll(Free, gene => wanted(Axes[gene].Kind));

    public Candidate NewCandidate()
    {
        var candidate = new Candidate(Axes.Length);
        Problem.Space.Lower.CopyTo(candidate.Genes, 0);
        return candidate;
    }

    public Candidate[] NewCandidates(int count) => [.. Enumerable.Range(0, count).Select(_ => NewCandidate())];

    /// <summary>A Latin hypercube: along each gene, every one of as many equal stretches gets one point.</summary>
    public Candidate[] Scatter(int count)
    {
        var candidates = NewCandidates(count);
        int[] stretches = [.. Enumerable.Range(0, count)];
        foreach (var gene in Free)
        {
            Shuffle(stretches, count);
            for (var row = 0; row < count; row++)
            {
                candidates[row].Genes[gene] = Axes[gene].Draw((stretches[row] + Random.NextUniform()) / count);
            }
        }

        return candidates;
    }

    /// <summary>Twinkling: so many distinct genes, drawn at random. The span lasts until the next call.</summary>
    public ReadOnlySpan<int> Twinkle(int dimension)
    {
        dimension = Uses(AutoParts.Twinkling) ? Math.Min(Math.Max(dimension, 1), Free.Length) : Free.Length;
        Shuffle(_shuffled, dimension < Free.Length ? dimension : 0);
        return _shuffled.AsSpan(0, dimension);
    }

    /// <summary>A twinkling dimension, even on a log scale: one or two genes are as likely as most of them.</summary>
    public int DrawDimension() => (int)Math.Pow(Free.Length + 1, Random.NextUniform());

    /// <summary>The parent with some genes drawn anew.</summary>
    public void Mutate(Candidate parent, Candidate child, int dimension)
    {
        parent.Genes.CopyTo(child.Genes, 0);
        foreach (var gene in Twinkle(dimension))
        {
            child.Genes[gene] = Redraw(gene);
        }
    }

    /// <summary>Whether a search whose scores lie between these two has too little left to gain, alone or on the best point.</summary>
    public bool HasSettled(Candidate better, Candidate worse)
    {
        var behind = better.Feasible ? better.Cost - Best.Cost : better.Violation - Best.Violation;
        return better.Feasible == worse.Feasible && !(Math.Abs(worse.Score - better.Score) > 1e-14 * Math.Abs(better.Score) + 1e-5 * behind);
    }

    private double Redraw(int gene)
    {
        var axis = Axes[gene];
        var value = axis.Draw(Random.NextUniform());
        if (!IsFit || axis is not RealGene)
        {
            return value;
        }

        // A model's bounds are loose guesses. Its parameters are often of like size, or decades nearer to zero than the bounds.
        var nearestZero = Math.Clamp(0, axis.Lower, axis.Upper);
        var alike = Math.CopySign(Best.Genes[Free[Random.NextIndex(Free.Length)]], value) * Math.Exp(0.5 * Random.NextNormal());
        return Random.NextUniform() < 0.7 && alike > axis.Lower && alike < axis.Upper && Math.Abs(alike) > 0.01 * Range[gene]
            ? alike
            : axis.Snap(nearestZero + (value - nearestZero) * Math.Pow(10, -6 * Math.Pow(Random.NextUniform(), 3)));
    }

    private void Shuffle(int[] items, int count)
    {
        for (var index = 0; index < count; index++)
        {
            var other = index + Random.NextIndex(items.Length - index);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }
}
