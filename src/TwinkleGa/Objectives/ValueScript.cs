using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>An objective that PowerShell runs.</summary>
internal sealed class ValueScript(SearchSpace space, CapturedScript script) : ObjectivePart
{
    private const string Wanted = "It must output one number, or one object with a Value.";

    public SearchSpace Space => space;

    public CapturedScript Script => script;

    public override EvaluatorKind Kind => EvaluatorKind.PowerShell;

    public override string Text => script.Text;

    public static string DescribeOutput(object? output) => output is null ? "no output" : Values.Describe(output);

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ValueScorer(space, script, options, cancellation);

    private sealed class ValueScorer(SearchSpace space, CapturedScript script, CallOptions options, CancellationToken cancellation) : Scorer
    {
        private readonly ScriptCall _call = new(space, script, closing: null, options, cancellation);

        public override void Score(Trial trial)
        {
            var output = _call.Invoke(trial);
            trial.Value = Values.CoerceToNumber(output) ?? ReadObject(output, trial);
        }

        public override void Dispose()
        {
            _call.Dispose();
            base.Dispose();
        }

        private double ReadObject(object? output, Trial trial)
        {
            if (Values.AsList(output) is { } outputs)
            {
                throw Refuse(trial, $"gave {outputs.Length} outputs: {Values.Describe(outputs)}. {Wanted} "
                    + "Discard the others with $null = ... or Out-Null.");
            }

            var fields = output is null or string or bool ? [] : Values.Fields(output).ToList();
            var valueField = fields.FindIndex(field => field.Key.Equals("Value", StringComparison.OrdinalIgnoreCase));
            if (valueField < 0)
            {
                throw Refuse(trial, $"gave {DescribeOutput(output)}. {Wanted}");
            }

            var value = Values.CoerceToNumber(fields[valueField].Value)
                ?? throw Refuse(trial, $"gave the Value {Values.Describe(fields[valueField].Value)}. It must be a number.");
            fields.RemoveAt(valueField);
            if (output is System.Collections.Hashtable)
            {
                // A hashtable's own order differs from process to process.
                fields.Sort((left, right) => StringComparer.OrdinalIgnoreCase.Compare(left.Key, right.Key));
            }

            fields.ForEach(field => CheckName(field.Key));
            trial.Measurements = fields.ConvertAll(field => KeyValuePair.Create(field.Key, AsColumn(field.Value)));
            return value;
        }

        // An array would show as its type's name in a CSV file, and the script may write to it again.
        private static object? AsColumn(object? field) =>
            Values.AsList(field) is { } elements && Array.TrueForAll(elements, element => element is string or ValueType)
                ? new VectorValue(elements)
                : field;

        private void CheckName(string name)
        {
            ReservedNames.Check(name, "A field of the objective's output");
            if (script.Inputs.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw Fault.Argument("ReservedName",
                    $"A field of the objective's output is named '{name}', as a variable is; both become columns, so choose another name.");
            }
        }

        private FaultException Refuse(Trial trial, string problem) => EvaluationFault.BadOutput(script.Role, space, trial, problem);
    }
}
