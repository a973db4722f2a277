namespace TwinkleGa;

/// <summary>The score of one point.</summary>
public sealed class Evaluation
{
    internal Evaluation(ProblemDefinition problem, Trial trial)
    {
        Value = trial.Value;
        Feasible = trial.Feasible;
        Violation = trial.Violation;
        Constraints = ConstraintResult.ListAll(problem, trial.Comparisons.ToArray());
    }

    /// <summary>NaN when the evaluation failed.</summary>
    public double Value { get; }

    public bool Feasible { get; }

    public double Violation { get; }

    public IReadOnlyList<ConstraintResult> Constraints { get; }
}
