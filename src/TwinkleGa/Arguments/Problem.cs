using TwinkleGa.Arguments;

namespace TwinkleGa;

/// <summary>What to optimize. It never changes once made.</summary>
public sealed class Problem
{
    internal Problem(ProblemDefinition definition) => Definition = definition;

    public string Name => Definition.Name;

    public IReadOnlyList<Variable> Variables => Definition.Space.Variables;

    public bool Maximize => Definition.Maximize;

    public double? KnownOptimum => Definition.KnownOptimum;

    public EvaluatorKind Evaluator => Definition.Objective.Kind;

    internal ProblemDefinition Definition { get; }

    /// <summary>Scores one point, given as a dictionary or a result row.</summary>
    public Evaluation Evaluate(object point) =>
        new(Definition, Definition.Evaluate(PointReader.Read(Definition.Space, point, "The point")));

    public override string ToString() => Name;
}
