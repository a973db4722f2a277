using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Archives;

/// <summary>Sees every result and decides what the answer is. That follows from the results and their order, and from no search.</summary>
internal abstract class Archive
{
    /// <summary>The point to report; null until an evaluation succeeds. The trial is reused.</summary>
    public abstract Trial? Best { get; }

    /// <summary>Quicker than asking for <see cref="Best"/>, which a front or an estimate has to work out.</summary>
    public virtual bool IsEmpty => Best is null;

    /// <summary>Every point that belongs to the answer.</summary>
    public virtual IEnumerable<ScoredPoint> Members => Best is { } best ? [best.ToScoredPoint()] : [];

    /// <summary>How sure the value of <see cref="Best"/> is, where that is an estimate.</summary>
    public virtual double? StandardError => null;

    /// <summary>Takes in a trial that succeeded, and says whether the answer got better.</summary>
    public abstract bool Offer(Trial trial);

    /// <summary>The front as it stands; null with one goal.</summary>
    public virtual Front? Snapshot(bool withMembers) => null;
}
