namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>A function that is cheap to compute. Its first value is minimized, and each of the others must be at most 0.</summary>
internal interface ISmoothProblem
{
    double[] Evaluate(double[] point);

    /// <summary>The gradient of each value at the point that was evaluated last.</summary>
    double[][] Differentiate(double[] point);
}
