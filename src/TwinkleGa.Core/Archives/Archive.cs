using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Archives;

/// <summary>Sees every result of a run and decides what the answer is. It lives outside any population, which can lose a point.</summary>
internal abstract class Archive
{
    /// <summary>The point to report; null until an evaluation succeeds. The trial is reused.</summary>
    public abstract Trial? Best { get; }

    /// <summary>Every point that belongs to the answer.</summary>
    public abstract IEnumerable<ScoredPoint> Members { get; }

    /// <summary>How sure the value of <see cref="Best"/> is, where that is an estimate.</summary>
    public double? StandardError { get; set; }

    public static Archive For(ProblemDefinition problem) => new BestPointArchive(problem);

    /// <summary>Takes in a trial that succeeded, and says whether the answer got better.</summary>
    public abstract bool Offer(Trial trial);

    /// <summary>Under noise the best value seen is luck, so a search's estimate takes its place from now on.</summary>
    /// <param name="estimate">A point with its estimated result. The archive keeps it, so it must not change.</param>
    public abstract void Recommend(Trial estimate);
}
