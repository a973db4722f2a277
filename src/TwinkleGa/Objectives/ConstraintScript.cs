using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A constraint that PowerShell runs, rewritten to output both sides of its closing comparisons.</summary>
internal sealed class ConstraintScript(SearchSpace space, CapturedScript script, int index) : ScriptPart(space, script)
{
    /// <summary>Null for a pass-or-fail block.</summary>
    public ClosingComparisons? Closing { get; } = ClosingComparisons.Find(script);

    public override Kernel Compile(ScriptCompiler compiler) => compiler.Constraint(index, Closing);

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ScriptScorer(new(Space, Script, Closing, options, cancellation), Score);

    private void Score(ScriptCall call, Trial trial)
    {
        switch (call.Invoke(trial))
        {
            case bool passed:
                trial.Add(Comparison.PassOrFail(index, passed));
                break;
            case object?[] sides when ClosingComparisons.AreSides(sides):
                for (var clause = 0; clause < Closing!.Clauses.Count; clause++)
                {
                    var left = Values.Unwrap(sides[2 * clause + 1]);
                    var right = Values.Unwrap(sides[2 * clause + 2]);
                    Measure(trial, Closing.Clauses[clause], left, right);
                }

                break;
            case var number when Values.AsNumber(number) is not null:
                throw ClosingComparisons.BareNumber(Script);
            case object?[] outputs when ClosingComparisons.AreSides(Values.Unwrap(outputs.LastOrDefault())):
                throw Refuse(trial, $"output {Values.Describe(outputs[..^1])} before its comparison. "
                    + "Discard that with $null = ... or Out-Null.");
            case var other:
                throw Refuse(trial, $"gave {OutputReader.Describe(other)}. "
                    + "It must end in a comparison, or output $true or $false.");
        }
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
            return new Comparison(index, leftNumber, clause.Relation, rightNumber);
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
            return Comparison.PassOrFail(index, clause.Holds(left, right));
        }
        catch (Exception error) when (error is RuntimeException or ArgumentException or InvalidCastException)
        {
            throw EvaluationFault.Threw(Script.Role, Space, trial, error);
        }
    }
}
