using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>A positive definite model of the Hessian of the Lagrangian.</summary>
internal interface ICurvature
{
    void Reset();

    /// <summary>Takes in the derivatives at a new point.</summary>
    /// <param name="gradient">Of the Lagrangian, with the multipliers of the last step.</param>
    /// <param name="stepLength">The share of the last step that was taken; 0 when there was none.</param>
    void Update(Candidate point, FiniteDifferences derivatives, double[] gradient, QuadraticProgram last, double stepLength);

    /// <summary>Multiplies the vector by the model's inverse.</summary>
    void Solve(double[] vector);
}
