using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Compiler.Translation;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A script that runs as native code, and in PowerShell for the calls that only PowerShell can decide.</summary>
internal sealed class CompiledPart : ObjectivePart
{
    private readonly SearchSpace _space;
    private readonly CapturedScript _script;
    private readonly Assumptions _assumptions;
    private readonly Kernel _kernel;
    private readonly CompiledFit? _fit;
    private volatile bool _isExact = true;

    private CompiledPart(ObjectivePart source, SearchSpace space, CapturedScript script, Func<ScriptCompiler, Kernel> compile)
    {
        var compiler = new ScriptCompiler(space, script);
        Source = source;
        _space = space;
        _script = script;
        _kernel = compile(compiler);
        _assumptions = compiler.Assumptions;
        _fit = source.Fit is { } fit ? new CompiledFit(fit, space, _kernel) : null;
    }

    /// <summary>The same script as PowerShell runs it.</summary>
    public ObjectivePart Source { get; }

    public override EvaluatorKind Kind => IsExact() ? EvaluatorKind.Compiled : Source.Kind;

    public override string Text => Source.Text;

    public override IFit? Fit => _fit is not null && IsExact() ? _fit : Source.Fit;

    /// <summary>The compiled form of a script, or the part itself where there is none.</summary>
    /// <param name="explain">Is told how a script will run, and what stopped the compiler.</param>
    public static ObjectivePart From(ObjectivePart part, Action<string>? explain = null)
    {
        return part switch
        {
            ValueScript value => Compile(value.Space, value.Script, compiler => compiler.Objective()),
            ConstraintScript constraint =>
                Compile(constraint.Space, constraint.Script, compiler => compiler.Constraint(constraint.Index, constraint.Closing)),
            ModelScript model => Compile(model.Space, model.Script, compiler => compiler.Model(model.Data)),
            _ => part,
        };

        ObjectivePart Compile(SearchSpace space, CapturedScript script, Func<ScriptCompiler, Kernel> compile)
        {
            try
            {
                var compiled = new CompiledPart(part, space, script, compile);
                explain?.Invoke($"{script.Role} is compiled.");
                return compiled;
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

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation)
    {
        if (!IsExact() || options.SettingsFor(_script)?.DefaultInUse is not null)
        {
            return Source.CreateScorer(options, cancellation);
        }

        options.SettingsFor(_script)?.EnterCulture(_script.Role);
        var frame = new Frame(_space.Variables.Count, cancellation)
        {
            Measured = new TrialFields(_script.Goals),
            IsStrict = StrictVersion(options) is not null,
        };
        return new CompiledScorer(Source, _kernel, frame, options);
    }

    private Version? StrictVersion(CallOptions options) => options.SettingsFor(_script) switch
    {
        { } carried => carried.StrictVersion,
        null => _script.IsAtHome ? StrictMode.Of(BlockScope.Of(_script.Block)) : _script.Dependencies.StrictVersion,
    };

    /// <summary>The shell may have changed since the script was compiled. Other threads go by what was last seen there.</summary>
    private bool IsExact()
    {
        if (_script.IsAtHome)
        {
            _isExact = _assumptions.StillHold;
        }

        return _isExact;
    }
}
