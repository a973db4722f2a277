namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>A positive definite model of the second derivatives.</summary>
internal interface ICurvature
{
    void Reset();

    /// <summary>Takes in the slopes at a new point.</summary>
    /// <param name="gradient">Of the Lagrangian, with the multipliers of the last step.</param>
    /// <param name="stride">The share of the last step that was taken; 0 when there was none.</param>
    void Update(Candidate point, FiniteDifferences slopes, double[] gradient, QuadraticProgram last, double stride);

    /// <summary>Multiplies the vector by the model's inverse.</summary>
    void Solve(double[] vector);
}
