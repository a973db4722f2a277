namespace TwinkleGa;

/// <summary>One comparison of a constraint at one point. A pass-or-fail constraint has no sides.</summary>
public sealed class ConstraintResult
{
    private ConstraintResult(ProblemDefinition problem, Comparison comparison)
    {
        Text = problem.Objective.Constraints[comparison.Constraint];
        (Left, Right) = comparison.Relation == Relation.Holds ? default((double?, double?)) : (comparison.Left, comparison.Right);
        Met = comparison.IsMet(problem.ConstraintTolerance);
        Violation = comparison.Violation;
    }

    public string Text { get; }

    public double? Left { get; }

    public double? Right { get; }

    public bool Met { get; }

    public double Violation { get; }

    public override string ToString() => $"{Text}: {(Met ? "met" : "broken")}";

    internal static ConstraintResult[] ListAll(ProblemDefinition problem, Comparison[] comparisons) =>
        Array.ConvertAll(comparisons, comparison => new ConstraintResult(problem, comparison));
}
