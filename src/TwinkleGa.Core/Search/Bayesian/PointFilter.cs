namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Tells which points may be proposed: those that the preconditions allow, and that are not taken.</summary>
internal sealed class PointFilter(FeatureMap map, PreconditionCheck? preconditions, Func<PointKey, bool> isTaken)
{
    public PreconditionCheck? Preconditions => preconditions;

    public bool IsFree(double[] genes) => !isTaken(map.Space.KeyOf(genes));

    /// <summary>It may move a forbidden point to an allowed one nearby.</summary>
    public bool Admit(double[] genes) => preconditions?.TryRepair(genes) != false && IsFree(genes);
}
