namespace TwinkleGa.Core.Numerics;

/// <summary>A constrained problem to first order at one point.</summary>
/// <param name="IsEquality">Of a constraint, by its row. Any other constraint's gap must be at most 0.</param>
/// <param name="Room">Of a variable and a side: the distance to its lower (side -1) or its upper bound.</param>
internal sealed record Linearization(
    double[] Gradient, double[][] ConstraintJacobian, Func<int, bool> IsEquality, Func<int, int, double> Room);
