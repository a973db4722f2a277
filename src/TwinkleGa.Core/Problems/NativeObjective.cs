using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Problems;

internal delegate double Formula(ReadOnlySpan<double> point);

internal sealed record NativeConstraint(string Text, Formula Left, Relation Relation, Formula Right)
{
    public NativeConstraint(string text, Formula left, Relation relation, double limit)
        : this(text, left, relation, _ => limit)
    {
    }
}

/// <summary>An objective written in C#.</summary>
internal sealed class NativeObjective(Formula value, params NativeConstraint[] constraints) : Objective
{
    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override IReadOnlyList<string> Constraints { get; } = Array.ConvertAll(constraints, constraint => constraint.Text);

    public override Scorer CreateScorer(CancellationToken cancellation) => new NativeScorer(value, constraints);

    private sealed class NativeScorer(Formula value, NativeConstraint[] constraints) : Scorer
    {
        [MethodImpl(Jit.Hot)]
        public override void Score(Trial trial)
        {
            var point = trial.Point;
            trial.Value = value(point);
            for (var index = 0; index < constraints.Length; index++)
            {
                var constraint = constraints[index];
                trial.Add(new Comparison(index, constraint.Left(point), constraint.Relation, constraint.Right(point)));
            }
        }
    }
}
