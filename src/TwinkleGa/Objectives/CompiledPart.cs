using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A script that runs as native code, and in PowerShell for the calls that only PowerShell can decide.</summary>
internal sealed class CompiledPart : ObjectivePart
{
    private readonly SearchSpace _space;
    private readonly Kernel _kernel;

    private CompiledPart(ObjectivePart source, SearchSpace space, Kernel kernel)
    {
        Source = source;
        _space = space;
        _kernel = kernel;
        Fit = source.Fit is { } fit ? new CompiledFit(fit, space, kernel) : null;
    }

    /// <summary>The same script as PowerShell runs it.</summary>
    public ObjectivePart Source { get; }

    public override EvaluatorKind Kind => EvaluatorKind.Compiled;

    public override string Text => Source.Text;

    public override IFit? Fit { get; }

    /// <summary>The compiled form of a script, or the part itself where there is none.</summary>
    /// <param name="explain">Is told how a script will run, and what stopped the compiler.</param>
    public static ObjectivePart From(ObjectivePart part, Action<string>? explain = null)
    {
        return part switch
        {
            ValueScript { Script.Goals: [{ Name: Goal.DefaultName }] } value =>
                Compile(value.Space, value.Script, compiler => compiler.Objective()),
            ConstraintScript constraint =>
                Compile(constraint.Space, constraint.Script, compiler => compiler.Constraint(constraint.Index, constraint.Closing)),
            ModelScript model => Compile(model.Space, model.Script, compiler => compiler.Model(model.Data)),
            _ => part,
        };

        ObjectivePart Compile(SearchSpace space, CapturedScript script, Func<ScriptCompiler, Kernel> compile)
        {
            try
            {
                var kernel = compile(new ScriptCompiler(space, script));
                explain?.Invoke($"{script.Role} is compiled.");
                return new CompiledPart(part, space, kernel);
            }
            catch (NotCompiledException refusal)
            {
                explain?.Invoke(refusal.Explain(script));
                return part;
            }
        }
    }

    /// <summary>The part as the user gave it, compiled or not.</summary>
    public static ObjectivePart SourceOf(ObjectivePart part) => (part as CompiledPart)?.Source ?? part;

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new CompiledScorer(Source, _kernel, new Frame(_space.Variables.Count, cancellation), options);
}
