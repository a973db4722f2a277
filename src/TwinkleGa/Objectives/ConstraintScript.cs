using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A constraint that PowerShell runs, rewritten to output both sides of its closing comparisons.</summary>
internal sealed class ConstraintScript(SearchSpace space, CapturedScript script, int index) : ObjectivePart
{
    public SearchSpace Space => space;

    public CapturedScript Script => script;

    public int Index => index;

    /// <summary>Null for a pass-or-fail block.</summary>
    public ClosingComparisons? Closing { get; } = ClosingComparisons.Find(script);

    public override EvaluatorKind Kind => EvaluatorKind.PowerShell;

    public override string Text => script.Text;

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ConstraintScorer(this, options, cancellation);

    private sealed class ConstraintScorer(ConstraintScript constraint, CallOptions options, CancellationToken cancellation) : Scorer
    {
        private readonly ScriptCall _call = new(constraint.Space, constraint.Script, constraint.Closing, options, cancellation);

        public override void Score(Trial trial)
        {
            switch (_call.Invoke(trial))
            {
                case bool passed:
                    trial.Add(Comparison.PassOrFail(constraint.Index, passed));
                    break;
                case object?[] sides when ClosingComparisons.AreSides(sides):
                    for (var clause = 0; clause < constraint.Closing!.Clauses.Count; clause++)
                    {
                        var left = Values.Unwrap(sides[2 * clause + 1]);
                        var right = Values.Unwrap(sides[2 * clause + 2]);
                        Measure(trial, constraint.Closing.Clauses[clause], left, right);
                    }

                    break;
                case var number when Values.AsNumber(number) is not null:
                    throw ClosingComparisons.BareNumber(constraint.Script);
                case object?[] outputs when ClosingComparisons.AreSides(Values.Unwrap(outputs.LastOrDefault())):
                    throw Refuse(trial, $"output {Values.Describe(outputs[..^1])} before its comparison. "
                        + "Discard that with $null = ... or Out-Null.");
                case var other:
                    throw Refuse(trial, $"gave {ValueScript.DescribeOutput(other)}. "
                        + "It must end in a comparison, or output $true or $false.");
            }
        }

        public override void Dispose()
        {
            _call.Dispose();
            base.Dispose();
        }

        private void Measure(Trial trial, Clause clause, object? left, object? right)
        {
            var lefts = left is double ? null : Values.AsList(left);
            var rights = right is double ? null : Values.AsList(right);
            if (lefts is not null && rights is not null && lefts.Length != rights.Length)
            {
                throw Refuse(trial, $"compares {lefts.Length} values with {rights.Length}. Two arrays must have the same length.");
            }

            for (var element = 0; element < ((lefts ?? rights)?.Length ?? 1); element++)
            {
                trial.Add(Compare(trial, clause, lefts is null ? left : lefts[element], rights is null ? right : rights[element]));
            }
        }

        private Comparison Compare(Trial trial, Clause clause, object? left, object? right)
        {
            if (left is not string && Values.CoerceToNumber(left) is { } leftNumber && Values.CoerceToNumber(right) is { } rightNumber)
            {
                return new Comparison(constraint.Index, leftNumber, clause.Relation, rightNumber);
            }

            // PowerShell would read $null as 0 and let a misspelt measurement pass.
            if ((left is null && !clause.NamesNull) || (right is null && !clause.NamesNull))
            {
                var side = left is null ? clause.Left : clause.Right;
                var measured = trial.Measurements is { Count: > 0 } fields
                    ? $" The objective measured {string.Join(", ", fields.Select(field => field.Key))}."
                    : "";
                throw Refuse(trial, $"found {side.Extent.Text} to be $null.{measured}");
            }

            try
            {
                return Comparison.PassOrFail(constraint.Index, clause.Holds(left, right));
            }
            catch (Exception error) when (error is RuntimeException or ArgumentException or InvalidCastException)
            {
                throw EvaluationFault.Threw(constraint.Script.Role, constraint.Space, trial, error);
            }
        }

        private FaultException Refuse(Trial trial, string problem) =>
            EvaluationFault.BadOutput(constraint.Script.Role, constraint.Space, trial, problem);
    }
}
