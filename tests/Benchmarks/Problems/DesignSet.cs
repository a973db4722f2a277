namespace TwinkleGa.Benchmarks.Problems;

/// <summary>The constrained and mixed-integer problems, and the shorthand in which they are written.</summary>
internal static class DesignSet
{
    public static IEnumerable<TestProblem> All =>
        [.. InequalityProblems.All, .. EqualityProblems.All, .. EngineeringProblems.All, .. MixedIntegerProblems.All];

    /// <summary>The targets are any feasible point, then the relative errors 1, 0.1, ... 1e-6.</summary>
    public static TestProblem Design(
        string name, double optimum, double[] solution, Axis[] axes, Formula value, params NativeConstraint[] constraints)
    {
        var space = new SearchSpace([.. axes.Select((axis, index) => axis($"x{index}"))]);
        double[] targets = [double.MaxValue, .. Enumerable.Range(0, 7).Select(step => optimum + Math.Abs(optimum) * Math.Pow(10, -step))];
        return new(new ProblemDefinition(name, space, new NativeObjective(value, constraints)), optimum, targets) { Solution = solution };
    }

    public static Axis Real(double lower, double upper) => name => new(name, lower, upper);

    public static Axis Whole(double lower, double upper) => name => new(name, lower, upper, new NumberScale(Integer: true));

    /// <summary>The objective sees the index of the choice.</summary>
    public static Axis OneOf(int count) => name => new(name, [.. Enumerable.Range(0, count).Cast<object>()]);

    /// <summary>The same with items that have no order.</summary>
    public static Axis OneOfTexts(int count) => name => new(name, [.. Enumerable.Range(0, count).Select(index => $"item {index}")]);

    public static Axis[] Times(int count, Axis axis) => [.. Enumerable.Repeat(axis, count)];

    public static NativeConstraint AtMost(Formula left, double limit) => new($"at most {limit}", left, Relation.AtMost, limit);

    public static NativeConstraint AtLeast(Formula left, double limit) => new($"at least {limit}", left, Relation.AtLeast, limit);

    public static NativeConstraint Exactly(Formula left, double limit) => new($"exactly {limit}", left, Relation.Equal, limit);

    public static NativeConstraint[] Between(double lower, Formula middle, double upper) => [AtLeast(middle, lower), AtMost(middle, upper)];

    public static double Product(ReadOnlySpan<double> x)
    {
        var product = 1.0;
        foreach (var element in x)
        {
            product *= element;
        }

        return product;
    }

    public static double Cube(double value) => value * value * value;

    internal delegate Variable Axis(string name);
}
