using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// How far a comparison may be off and still count as met. A given tolerance is absolute. The default follows the size of the
/// sides, so that "at least 4.7 nF" means the same in farads as in nanofarads.
/// </summary>
/// <param name="given">Null for the default.</param>
/// <param name="leftLimits">As <see cref="Objective.LeftLimits"/>.</param>
internal readonly struct ConstraintTolerance(double? given, IReadOnlyList<double[]>? leftLimits = null)
{
    /// <summary>The default for sides of 1 and more, and for a limit of 0, which has no size. Smaller sides get this share.</summary>
    public const double Standard = 1e-6;

    /// <summary>Sixteen rounding errors, as a share of a side. A short formula cannot be steered closer to a large limit.</summary>
    private const double Rounding = 16 * Algebra.Epsilon;

    public double? Given => given;

    /// <summary>The largest violation that still meets this comparison.</summary>
    public double For(in Comparison comparison) =>
        comparison.Relation is Relation.AtMost or Relation.AtLeast or Relation.Equal ? Given ?? Default(comparison) : 0;

    /// <summary>Whether the limit is 0. The other side may be 0 too, as when a variable is on its bound, but that says nothing.</summary>
    public bool HasZeroLimit(in Comparison comparison)
    {
        if (comparison.Left != 0 && comparison.Right != 0)
        {
            return false;
        }

        var isOnTheLeft = comparison.Constraint < leftLimits?.Count && leftLimits[comparison.Constraint].Contains(comparison.Left);
        return (isOnTheLeft ? comparison.Left : comparison.Right) == 0;
    }

    private double Default(in Comparison comparison)
    {
        var size = Math.Max(Math.Abs(comparison.Left), Math.Abs(comparison.Right));
        if (HasZeroLimit(comparison) || !double.IsFinite(size))
        {
            return Standard;
        }

        return size < 1 ? Standard * size : Math.Max(Standard, Rounding * size);
    }
}
