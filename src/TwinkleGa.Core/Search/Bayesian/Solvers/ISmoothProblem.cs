namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>A function that is cheap to compute. Its first value is minimized, and the others are the gaps of constraints.</summary>
internal interface ISmoothProblem
{
    double[] Evaluate(double[] point);

    /// <summary>The gradient of each value at the point that was evaluated last.</summary>
    double[][] Differentiate(double[] point);

    /// <summary>Whether this constraint's gap must be 0, and not just at most 0. The first constraint is number 0.</summary>
    bool IsEquality(int constraint) => false;
}
