using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Objectives;

/// <summary>A script block that PowerShell runs.</summary>
internal abstract class ScriptPart(SearchSpace space, CapturedScript script, bool isConstraint = false) : ObjectivePart
{
    public SearchSpace Space => space;

    public override CapturedScript Script => script;

    /// <summary>The script as it is run, where that is not as it was written.</summary>
    public CapturedScript Runnable { get; } = InactiveGuard.Apply(script, space, isConstraint);

    public override EvaluatorKind Kind => EvaluatorKind.PowerShell;

    public override string Text => script.Text;

    public abstract Kernel Compile(ScriptCompiler compiler);

    protected FaultException Refuse(Trial trial, string problem) => EvaluationFault.BadOutput(script.Role, space, trial, problem);

    protected sealed class ScriptScorer(ScriptCall call, Action<ScriptCall, Trial> score) : Scorer
    {
        protected override IDisposable?[] Owned => [call];

        public override void Score(Trial trial) => score(call, trial);
    }
}
