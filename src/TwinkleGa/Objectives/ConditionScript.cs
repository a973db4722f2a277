using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A block of -When that PowerShell runs. Its space holds only the variables that it reads, and its value is 1 or 0.</summary>
internal sealed class ConditionScript(SearchSpace space, CapturedScript script) : ScriptPart(space, script)
{
    public override Kernel Compile(ScriptCompiler compiler) => compiler.Condition();

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ScriptScorer(new(Space, Script, closing: null, options, cancellation),
            (call, trial) => trial.Value = LanguagePrimitives.IsTrue(call.Invoke(trial)) ? 1 : 0);
}
