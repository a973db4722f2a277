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
/// <param name="goals">One formula for each goal.</param>
internal sealed class NativeObjective(Formula[] goals, params NativeConstraint[] constraints) : Objective
{
    public NativeObjective(Formula value, params NativeConstraint[] constraints)
        : this([value], constraints)
    {
    }

    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override IReadOnlyList<string> Constraints { get; } = Array.ConvertAll(constraints, constraint => constraint.Text);

    public override Scorer CreateScorer(CancellationToken cancellation) => new NativeScorer(goals, constraints);

    private sealed class NativeScorer(Formula[] goals, NativeConstraint[] constraints) : Scorer
    {
        private readonly Formula? _onlyGoal = goals.Length == 1 ? goals[0] : null;
        private readonly double[] _values = new double[goals.Length];

        [MethodImpl(Jit.Hot)]
        public override void Score(Trial trial)
        {
            var point = trial.Point;
            if (_onlyGoal is not null)
            {
                trial.Value = _onlyGoal(point);
            }
            else
            {
                ScoreEachGoal(trial);
            }

            for (var index = 0; index < constraints.Length; index++)
            {
                var constraint = constraints[index];
                trial.Add(new Comparison(index, constraint.Left(point), constraint.Relation, constraint.Right(point)));
            }
        }

        private void ScoreEachGoal(Trial trial)
        {
            for (var goal = 0; goal < goals.Length; goal++)
            {
                _values[goal] = goals[goal](trial.Point);
            }

            trial.SetValues(_values);
        }
    }
}
