namespace TwinkleGa.Benchmarks.Problems;

/// <summary>A problem to minimize. Its optimum is kept outside the definition, where no search can read it.</summary>
/// <param name="Targets">The values to reach with a feasible point, from the easiest to the hardest.</param>
internal sealed record TestProblem(ProblemDefinition Definition, double Optimum, double[] Targets)
{
    public string Name => Definition.Name;

    public int Width => Definition.Space.Width;

    /// <summary>A point at which the optimum is reached.</summary>
    public required double[] Solution { get; init; }

    /// <summary>The constraints' tolerance lets a point lie below the optimum, but only slightly.</summary>
    public bool IsUndercutBy(double value) => value < Optimum - 1e-4 * Math.Abs(Optimum) - 1e-9;
}
