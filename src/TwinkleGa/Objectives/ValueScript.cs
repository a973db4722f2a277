using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>An objective that PowerShell runs.</summary>
internal sealed class ValueScript(SearchSpace space, CapturedScript script) : ObjectivePart
{
    public SearchSpace Space => space;

    public CapturedScript Script => script;

    public override EvaluatorKind Kind => EvaluatorKind.PowerShell;

    public override string Text => script.Text;

    public static string DescribeOutput(object? output) => OutputReader.Describe(output);

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ValueScorer(space, script, options, cancellation);

    private sealed class ValueScorer(SearchSpace space, CapturedScript script, CallOptions options, CancellationToken cancellation) : Scorer
    {
        private readonly ScriptCall _call = new(space, script, closing: null, options, cancellation);
        private readonly OutputReader _reader = new(script.Goals, script.Inputs);

        public override void Score(Trial trial)
        {
            if (_reader.Read(_call.Invoke(trial), trial) is { } problem)
            {
                throw EvaluationFault.BadOutput(script.Role, space, trial, problem);
            }
        }

        public override void Dispose()
        {
            _call.Dispose();
            base.Dispose();
        }
    }
}
