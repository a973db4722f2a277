namespace TwinkleGa;

/// <summary>The score of one point.</summary>
public sealed class Evaluation
{
    internal Evaluation(ProblemDefinition problem, Trial trial)
    {
        Value = trial.Value;
        var values = trial.Values.ToArray();
        Goals = problem.Goals.Select((goal, index) => (goal.Name, trial.Failed ? double.NaN : values[index]))
            .ToDictionary(StringComparer.OrdinalIgnoreCase).AsReadOnly();
        Feasible = trial.Feasible;
        Violation = trial.Violation;
        Constraints = ConstraintResult.ListAll(problem, trial.ToScoredPoint());
    }

    /// <summary>NaN when the evaluation failed.</summary>
    public double Value { get; }

    /// <summary>The value of each goal, by its name. <see cref="Value"/> is that of the first.</summary>
    public IReadOnlyDictionary<string, double> Goals { get; }

    public bool Feasible { get; }

    public double Violation { get; }

    public IReadOnlyList<ConstraintResult> Constraints { get; }
}
