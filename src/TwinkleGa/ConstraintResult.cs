namespace TwinkleGa;

/// <summary>One comparison of a constraint at one point. It has no sides if it is pass or fail, or reads what is inactive.</summary>
public sealed class ConstraintResult
{
    private readonly Func<string?> _item;

    private ConstraintResult(ProblemDefinition problem, Comparison comparison, Func<string?> item)
    {
        _item = item;
        Name = problem.Objective.Names[comparison.Constraint];
        Text = problem.Objective.Constraints[comparison.Constraint];
        (Left, Right) = comparison.HasSides ? (comparison.Left, comparison.Right) : default((double?, double?));
        Met = comparison.IsMet(problem.ConstraintTolerance);
        Violation = comparison.Violation;
    }

    /// <summary>The name that the constraint was given, or else its text.</summary>
    public string Name { get; }

    /// <summary>The item of the loop that the comparison came from, or its position in an array.</summary>
    public string? For => _item();

    public string Text { get; }

    public double? Left { get; }

    public double? Right { get; }

    public bool Met { get; }

    public double Violation { get; }

    public override string ToString() => $"{Name}{(Name == Text || For is null ? "" : $" for {For}")}: {(Met ? "met" : "broken")}";

    internal static ConstraintResult[] ListAll(ProblemDefinition problem, ScoredPoint scored)
    {
        var items = new Lazy<string?[]>(() => problem.Objective.ItemsAt(scored));
        return [.. scored.Result.Comparisons.Select((sides, index) => new ConstraintResult(problem, sides, () => items.Value[index]))];
    }
}
