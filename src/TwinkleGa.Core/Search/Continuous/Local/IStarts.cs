namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>Where basin hopping starts its local searches.</summary>
internal interface IStarts
{
    /// <summary>Improves a scored point that is about to descend, if there is a shortcut.</summary>
    IEnumerable<Batch> Improve(Candidate point);

    /// <summary>Draws some genes of the parent anew, or for a restart all of them, and leaves the scored result in the start.</summary>
    IEnumerable<Batch> Hop(Candidate parent, bool isRestart, Candidate start);
}
