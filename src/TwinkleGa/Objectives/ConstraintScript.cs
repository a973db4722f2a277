using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A constraint that PowerShell runs, rewritten to output both sides of its closing comparisons.</summary>
internal sealed class ConstraintScript : ScriptPart
{
    private readonly int _index;

    public ConstraintScript(SearchSpace space, CapturedScript script, int index)
        : base(space, script, isConstraint: true)
    {
        _index = index;
        Closing = ClosingComparisons.Find(Runnable);
    }

    /// <summary>Null for a pass-or-fail block.</summary>
    public ClosingComparisons? Closing { get; }

    public override Kernel Compile(ScriptCompiler compiler) => compiler.Constraint(_index, Closing);

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ScriptScorer(new(Space, Runnable, Closing, options, cancellation), (call, trial) => Score(call, trial, items: null));

    /// <summary>As <see cref="Objective.FindItems"/>.</summary>
    public string?[]? FindItems(ScoredPoint scored, int count)
    {
        if (Closing is not { HasLoop: true } && count == (Closing?.Verdicts[0].Clauses.Count ?? 1))
        {
            return new string?[count];
        }

        if (Closing is null or { HasLoop: false, Verdicts: [{ Clauses.Count: 1 }] })
        {
            return null;
        }

        // A run keeps no text, so the block runs once more.
        var trial = Trial.At(scored.Point);
        trial.Complete(scored.Result, default);
        List<string?> items = [];
        try
        {
            using var call = new ScriptCall(Space, Runnable, Closing, CallOptions.None, CancellationToken.None);
            Score(call, trial, items);
        }
        catch (FaultException)
        {
            return null;
        }

        return items.Count == count ? [.. items] : null;
    }

    /// <param name="items">Where it is given, it gets what each measured comparison is for.</param>
    private void Score(ScriptCall call, Trial trial, List<string?>? items)
    {
        var hasLoop = Closing is { HasLoop: true };
        switch (call.Invoke(trial))
        {
            case bool passed when !hasLoop:
                trial.Add(Comparison.PassOrFail(_index, passed));
                break;
            case object?[] sides when ClosingComparisons.AreSides(sides):
                Judge(trial, sides, items);
                break;
            case var outputs when hasLoop:
                foreach (var output in outputs is null ? [] : Values.AsList(outputs) ?? [outputs])
                {
                    Judge(trial, ClosingComparisons.AreSides(output) ? (object?[])output! : throw Stray(trial, output), items);
                }

                break;
            case var number when Values.AsNumber(number) is not null:
                throw ClosingComparisons.BareNumber(Script);
            case object?[] outputs when ClosingComparisons.AreSides(Values.Unwrap(outputs.LastOrDefault())):
                throw Refuse(trial, $"output {Values.Describe(outputs[..^1])} before its comparison. "
                    + "Discard that with $null = ... or Out-Null.");
            case object?[] outputs when OutputStatements.EndsInLoop(Script.Ast) && outputs.All(output => Values.Unwrap(output) is bool):
                Array.ForEach(outputs, passed => trial.Add(Comparison.PassOrFail(_index, Values.Unwrap(passed) is true)));
                break;
            case var other:
                throw Refuse(trial, $"gave {OutputReader.Describe(other)}. "
                    + "It must end in a comparison, or output $true or $false.");
        }
    }

    private FaultException Stray(Trial trial, object? output) => Refuse(trial, $"output {Values.Describe(output)} beside its comparisons. "
        + "Discard that with $null = ... or Out-Null, or make it count with (...) -eq $true.");

    private void Judge(Trial trial, object?[] sides, List<string?>? items)
    {
        var verdict = Closing!.Verdicts[(int)Values.Unwrap(sides[1])!];
        var loopItems = items is null ? [] : Array.ConvertAll(sides[^verdict.Loops.Count..], TextOf);
        if (verdict.Clauses.Count == 0)
        {
            trial.Add(Comparison.PassOrFail(_index, Values.Unwrap(sides[2]) as bool? ?? throw Refuse(
                trial, $"found {verdict.Expression.Extent.Text} to be {Values.Describe(sides[2])}, and not $true or $false.")));
            items?.Add(Label(null));
        }

        for (var clause = 0; clause < verdict.Clauses.Count; clause++)
        {
            var (left, right) = (Values.Unwrap(sides[2 * clause + 2]), Values.Unwrap(sides[2 * clause + 3]));
            var lefts = left is double ? null : Values.AsList(left);
            var rights = right is double ? null : Values.AsList(right);
            if (lefts is not null && rights is not null && lefts.Length != rights.Length)
            {
                throw Refuse(trial, $"compares {lefts.Length} values with {rights.Length}. Two arrays must have the same length.");
            }

            for (var element = 0; element < ((lefts ?? rights)?.Length ?? 1); element++)
            {
                var (first, second) = (lefts is null ? left : lefts[element], rights is null ? right : rights[element]);
                trial.Add(Compare(trial, verdict.Clauses[clause], first, second));
                items?.Add(Label((lefts ?? rights) is null ? null : Values.Text(element + 1)));
            }
        }

        string? Label(string? position) =>
            string.Join(", ", loopItems.Append(position).OfType<string>()) is { Length: > 0 } text ? text : null;
    }

    private static string? TextOf(object? item) => ItemText.List([item]) is { LabelsArePositions: false } list ? list.Labels[0] : null;

    private Comparison Compare(Trial trial, Clause clause, object? left, object? right)
    {
        if (left is not string && Values.CoerceToNumber(left) is { } leftNumber && Values.CoerceToNumber(right) is { } rightNumber)
        {
            return new Comparison(_index, leftNumber, clause.Relation, rightNumber);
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
            return Comparison.PassOrFail(_index, clause.Holds(left, right));
        }
        catch (Exception error) when (error is RuntimeException or ArgumentException or InvalidCastException)
        {
            throw EvaluationFault.Threw(Script.Role, Space, trial, error);
        }
    }
}
