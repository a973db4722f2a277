using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Archives;

/// <summary>Sees every result of a run and decides what the answer is. It lives outside any population, which can lose a point.</summary>
internal abstract class Archive
{
    /// <summary>The point to report; null until an evaluation succeeds. The trial is reused.</summary>
    public abstract Trial? Best { get; }

    /// <summary>Quicker than asking for <see cref="Best"/>, which a front has to work out.</summary>
    public virtual bool IsEmpty => Best is null;

    /// <summary>Every point that belongs to the answer.</summary>
    public abstract IEnumerable<ScoredPoint> Members { get; }

    /// <summary>How sure the value of <see cref="Best"/> is, where that is an estimate.</summary>
    public double? StandardError { get; set; }

    public static Archive For(ProblemDefinition problem) => problem switch
    {
        { HasSeveralGoals: false } => new BestPointArchive(problem),
        { Noisy: true } => new NoisyFrontArchive(problem),
        _ => new FrontArchive(problem),
    };

    /// <summary>Takes in a trial that succeeded, and says whether the answer got better.</summary>
    public abstract bool Offer(Trial trial);

    /// <summary>Takes in a member of another archive.</summary>
    public virtual void Inherit(Trial trial) => Offer(trial);

    /// <summary>The front as it stands; null with one goal.</summary>
    public virtual Front? Snapshot(bool withMembers) => null;

    /// <summary>Under noise the best value seen is luck, so a search's estimate takes its place from now on.</summary>
    /// <param name="estimate">A point with its estimated result. The archive keeps it, so it must not change.</param>
    public virtual void Recommend(Trial estimate) => throw new NotSupportedException("A front is estimated by its archive.");
}
