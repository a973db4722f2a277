using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Compiler.Translation;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A script that runs as native code, and in PowerShell for the calls that only PowerShell can decide.</summary>
/// <param name="kernel">Null where the compiler refused the script, which then always runs in PowerShell.</param>
/// <param name="hint">What to say once that has cost a run much time.</param>
internal sealed class CompiledPart(ScriptPart source, Kernel? kernel, Assumptions assumptions, ScriptWarning? hint = null)
    : ObjectivePart, IFit
{
    private volatile bool _isExact = kernel is not null;

    /// <summary>The same script as PowerShell runs it.</summary>
    public ScriptPart Source => source;

    public override CapturedScript Script => source.Script;

    public override EvaluatorKind Kind => IsExact() ? EvaluatorKind.Compiled : source.Kind;

    public override string Text => source.Text;

    public override IFit? Fit => source.Fit is not null && IsExact() ? this : source.Fit;

    FitData IFit.Data => source.Fit!.Data;

    /// <param name="explain">Is told how a script will run, and what stopped the compiler.</param>
    public static ObjectivePart From(ScriptPart part, Action<string>? explain = null)
    {
        var compiler = new ScriptCompiler(part.Space, part.Runnable);
        try
        {
            var compiled = new CompiledPart(part, part.Compile(compiler), compiler.Assumptions);
            explain?.Invoke($"{part.Script.Role} is compiled.");
            return compiled;
        }
        catch (NotCompiledException refusal)
        {
            var explanation = refusal.Explain(part.Script);
            explain?.Invoke(explanation);
            return new CompiledPart(part, kernel: null, compiler.Assumptions, FallbackScorer.HintFor(part.Script, explanation));
        }
    }

    double[] IFit.Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation)
    {
        var predictions = new double[rows];
        var variables = source.Space.Variables.Count;
        using var frame = new Frame(variables, cancellation) { Columns = columns, Predictions = predictions, IsStrict = true };
        try
        {
            kernel!(point, 0, frame);
            return predictions;
        }
        catch (Exception error) when (Guard.HandsOver(error))
        {
            return source.Fit!.Predict(point, columns, rows, cancellation);
        }
    }

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation)
    {
        if (!IsExact() || options.SettingsFor(Script)?.DefaultInUse is not null)
        {
            return new FallbackScorer(source.CreateScorer(options, cancellation), hint is null ? null : () => options.Relay(hint));
        }

        options.SettingsFor(Script)?.EnterCulture(Script.Role);
        var frame = new Frame(source.Space.Variables.Count, cancellation)
        {
            Measured = new TrialFields(Script.Goals),
            IsStrict = StrictVersion(options) is not null,
            Reads = new ReadCache(isInRun: options != CallOptions.None),
        };
        return new CompiledScorer(source, kernel!, frame, options);
    }

    private Version? StrictVersion(CallOptions options) => options.SettingsFor(Script) switch
    {
        { } carried => carried.StrictVersion,
        null => Script.IsAtHome ? StrictMode.Of(BlockScope.Of(Script.Block)) : Script.Dependencies.StrictVersion,
    };

    /// <summary>The shell may have changed since the script was compiled. Other threads go by what was last seen there.</summary>
    private bool IsExact()
    {
        if (kernel is not null && Script.IsAtHome)
        {
            _isExact = assumptions.StillHold;
        }

        return _isExact;
    }
}
