namespace TwinkleGa.Objectives;

/// <summary>The value of a user's problem, or one of its constraints.</summary>
internal abstract class ObjectivePart
{
    public abstract EvaluatorKind Kind { get; }

    /// <summary>What the user wrote, on one line.</summary>
    public abstract string Text { get; }

    /// <inheritdoc cref="Objective.ResidualCount"/>
    public virtual int ResidualCount => 0;

    /// <inheritdoc cref="Objective.CreateScorer"/>
    public abstract Scorer CreateScorer(CancellationToken cancellation);
}
