namespace TwinkleGa.Core.Problems;

internal enum Relation
{
    AtMost,
    AtLeast,
    Below,
    Above,
    Equal,

    /// <summary>Pass or fail, with no measure of how far off: the left side is 1 or 0.</summary>
    Holds,
}

/// <summary>Both sides of one comparison. A constraint makes several when it has -and or an array side.</summary>
internal readonly record struct Comparison(int Constraint, double Left, Relation Relation, double Right)
{
    /// <summary>
    /// The right side of a comparison that reads an inactive variable. Searches need numbers there, and one that no limit is likely
    /// to equal can be told from real sides, also in a journal.
    /// </summary>
    public const double StandIn = 0.7182736455463728;

    public bool HasSides => Relation != Relation.Holds && Right != StandIn;

    /// <summary>The signed distance from the limit: positive is too far (for an equality, so is negative).</summary>
    public double Gap
    {
        [MethodImpl(Jit.Inlined)]
        get => Left == Right ? 0 : Relation is Relation.AtLeast or Relation.Above or Relation.Holds ? Right - Left : Left - Right;
    }

    public double Violation
    {
        [MethodImpl(Jit.Inlined)]
        get => Relation switch
        {
            Relation.Equal => Math.Abs(Gap),
            Relation.Below or Relation.Above when Left == Right => 1,
            _ => Math.Max(Gap, 0),
        };
    }

    public static Comparison PassOrFail(int constraint, bool passed) => new(constraint, passed ? 1 : 0, Relation.Holds, 1);

    public bool IsMet(ConstraintTolerance tolerance) => Violation == 0 || Violation <= tolerance.For(this);
}
