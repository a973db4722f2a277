namespace TwinkleGa.Core.Problems;

/// <summary>A problem's value and constraints. It is immutable; whatever changes lives in its scorers.</summary>
internal abstract class Objective
{
    public abstract EvaluatorKind Kind { get; }

    /// <summary>The text of each constraint, as <see cref="Comparison.Constraint"/> indexes them.</summary>
    public abstract IReadOnlyList<string> Constraints { get; }

    /// <summary>For each constraint, the numbers that it writes on the left of a comparison. Any other limit is a right side.</summary>
    public virtual IReadOnlyList<double[]>? LeftLimits => null;

    /// <summary>Quick checks on the variables alone, as an objective whose scorer adds only comparisons; null without any.</summary>
    public virtual Objective? Preconditions => null;

    /// <summary>Null unless the objective is a least-squares fit.</summary>
    public virtual IFit? Fit => null;

    /// <summary>The number of rows of a least-squares fit; 0 for any other objective.</summary>
    public int ResidualCount => Fit?.Data.Response.Length ?? 0;

    /// <summary>Whether a study may spread its runs over threads without being asked to.</summary>
    public virtual bool UsesEveryCore => true;

    /// <summary>A scorer for the calling thread alone.</summary>
    public abstract Scorer CreateScorer(CancellationToken cancellation);
}
