namespace TwinkleGa.Core.Problems;

/// <summary>A problem's value and constraints. It is immutable; whatever changes lives in its scorers.</summary>
internal abstract class Objective
{
    public abstract EvaluatorKind Kind { get; }

    /// <summary>The text of each constraint, as <see cref="Comparison.Constraint"/> indexes them.</summary>
    public abstract IReadOnlyList<string> Constraints { get; }

    /// <summary>The name of each constraint, or its text where it has none.</summary>
    public virtual IReadOnlyList<string> Names => Constraints;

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

    /// <summary>What each comparison is for: a loop's item or an element's position; null for one that stands alone.</summary>
    public string?[] ItemsAt(ScoredPoint scored) =>
    [
        .. scored.Result.Comparisons.GroupBy(comparison => comparison.Constraint, (constraint, all) => (constraint, count: all.Count()))
            .SelectMany(block => FindItems(scored, block.constraint, block.count)
                ?? Enumerable.Range(1, block.count).Select(position => block.count == 1 ? null : Invariant.Text($"{position}"))),
    ];

    /// <summary>As <see cref="ItemsAt"/>, for the comparisons of one constraint; null where their positions must do.</summary>
    public virtual string?[]? FindItems(ScoredPoint scored, int constraint, int count) => null;

    /// <summary>A scorer for the calling thread alone.</summary>
    public abstract Scorer CreateScorer(CancellationToken cancellation);
}
