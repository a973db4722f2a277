using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>The value of a user's problem, or one of its constraints.</summary>
internal abstract class ObjectivePart
{
    public abstract EvaluatorKind Kind { get; }

    /// <summary>What the user wrote, on one line.</summary>
    public abstract string Text { get; }

    /// <summary>Null for a delegate, and for a value that is submitted.</summary>
    public virtual CapturedScript? Script => null;

    /// <inheritdoc cref="Objective.Fit"/>
    public virtual IFit? Fit => null;

    /// <inheritdoc cref="Objective.CreateScorer"/>
    public abstract Scorer CreateScorer(CallOptions options, CancellationToken cancellation);
}
