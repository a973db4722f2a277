global using Batch = System.ArraySegment<TwinkleGa.Core.Search.Candidate>;

namespace TwinkleGa.Core.Search;

/// <summary>A point that a search owns and reuses, with its latest score.</summary>
internal sealed class Candidate(int width)
{
    /// <summary>The search for orders keeps them in the form that its moves work on.</summary>
    public double[] Genes { get; } = new double[width];

    /// <summary>Pending, and failed, until the genes are first scored.</summary>
    public Trial Result { get; } = new(width) { Value = double.NaN };

    /// <summary>A buffer that receives a fit's residuals, where the owner wants them.</summary>
    public double[]? Residuals { get; set; }

    /// <summary>The value in the sign that is minimized; infinite when the evaluation failed.</summary>
    public double Cost { get; set; } = double.PositiveInfinity;

    /// <summary>The sum of the violations, each over its usual size; 0 when feasible.</summary>
    public double Violation { get; set; } = double.PositiveInfinity;

    public bool Failed => double.IsPositiveInfinity(Cost);

    public bool Feasible => Violation == 0;

    public Fitness Fitness => Fitness.IgnoringInfeasibleCost(Violation, Cost);

    /// <summary>What the point has to lower next: its violation, and once that is gone, its cost.</summary>
    public double Score => Feasible ? Cost : Violation;

    public static Candidate[] Several(int count, int width) => [.. Enumerable.Range(0, count).Select(_ => new Candidate(width))];

    /// <summary>Best first, by Deb's feasibility rules, which need no penalty factor.</summary>
    public static int Compare(Candidate first, Candidate second) => first.Beats(second) ? -1 : second.Beats(first) ? 1 : 0;

    public static Candidate BestOf(ReadOnlySpan<Candidate> candidates)
    {
        var best = candidates[0];
        foreach (var candidate in candidates)
        {
            best = candidate.Beats(best) ? candidate : best;
        }

        return best;
    }

    public bool Beats(Candidate other) => Fitness.Beats(other.Fitness);

    /// <summary>Sets the cost and the violation from the result.</summary>
    [MethodImpl(Jit.Hot)]
    public void Grade(double sign, ConstraintScale scale)
    {
        Cost = Result.Failed ? double.PositiveInfinity : sign * Result.Value;
        Violation = Result.Failed ? double.PositiveInfinity : Result.Feasible ? 0 : scale.Violation(Result.Comparisons);
    }

    public void CopyFrom(Candidate other)
    {
        if (other != this)
        {
            other.Genes.AsSpan().CopyTo(Genes);
            Result.CopyResult(other.Result);
            Cost = other.Cost;
            Violation = other.Violation;
        }
    }
}
