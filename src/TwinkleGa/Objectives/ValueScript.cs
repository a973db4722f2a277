using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>An objective that PowerShell runs.</summary>
internal sealed class ValueScript(SearchSpace space, CapturedScript script) : ScriptPart(space, script)
{
    private readonly OutputReader _reader = new(script.Goals, script.Inputs);

    public override Kernel Compile(ScriptCompiler compiler) => compiler.Objective();

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ScriptScorer(new(Space, Runnable, closing: null, options, cancellation), Score);

    private void Score(ScriptCall call, Trial trial)
    {
        if (_reader.Read(call.Invoke(trial), trial) is { } problem)
        {
            throw Refuse(trial, problem);
        }
    }
}
