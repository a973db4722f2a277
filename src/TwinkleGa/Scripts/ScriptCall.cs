using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Objectives;

namespace TwinkleGa.Scripts;

/// <summary>A captured script, ready to be called again and again in PowerShell.</summary>
internal sealed class ScriptCall
{
    private readonly SearchSpace _space;
    private readonly Variable[] _variables;
    private readonly string _role;
    private readonly ScriptBlock _block;
    private readonly Dictionary<string, ScriptBlock>? _functions;
    private readonly object?[] _arguments;
    private readonly bool _readsMeasurements;

    public ScriptCall(SearchSpace space, CapturedScript script, ClosingComparisons? closing = null)
    {
        (_space, _variables, _role) = (space, [.. space.Variables], script.Role);
        List<KeyValuePair<string, object?>> bound = [.. script.Variables.Where(variable => !IsDeclared(variable.Key)), new("ErrorActionPreference", ActionPreference.Stop)];
        if (script.Ast.All<CommandAst>().Any())
        {
            bound.Add(new("PSNativeCommandUseErrorActionPreference", true));
        }

        _readsMeasurements = script.Ast.All<VariableExpressionAst>().Any(read => read.Name() is "_" || read.Name().Equals("PSItem", StringComparison.OrdinalIgnoreCase));
        if (_readsMeasurements)
        {
            bound.Add(new("_", null));
        }

        _arguments = [.. new object?[script.Inputs.Count], .. bound.Select(variable => variable.Value)];
        _functions = script.Functions.Count == 0 ? null : new(script.Functions);
        var text = ScriptRewriter.Rewrite(script.Ast, [.. script.Inputs, .. bound.Select(variable => variable.Key)], closing);
        _block = Parser.ParseInput(text, script.Block.File, out _, out _).GetScriptBlock();
        BlockScope.Bind(_block, BlockScope.Of(script.Block));

        bool IsDeclared(string name) => Syntax.ParametersOf(script.Ast).Any(parameter => parameter.Name.Name().Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Sets one of the inputs that follow the variables.</summary>
    public void SetColumn(int column, double value) => _arguments[_variables.Length + column] = value;

    /// <summary>Null for no output, the output itself for one, and an array for several.</summary>
    public object? Invoke(Trial trial)
    {
        var point = trial.Point;
        for (var index = 0; index < _variables.Length; index++)
        {
            _arguments[index] = _variables[index].ToArgument(_space.Slice(point, index));
        }

        if (_readsMeasurements)
        {
            _arguments[^1] = Measured(trial);
        }

        try
        {
            if (_functions is null)
            {
                return Values.Unwrap(_block.InvokeReturnAsIs(_arguments));
            }

            var outputs = _block.InvokeWithContext(_functions, null, _arguments);
            return outputs.Count > 1 ? outputs.ToArray<object?>() : Values.Unwrap(outputs.FirstOrDefault());
        }
        catch (Exception error) when (error is (RuntimeException and not PipelineStoppedException) or FlowControlException)
        {
            throw EvaluationFault.Threw(_role, _space, trial, error);
        }
    }

    private static PSObject Measured(Trial trial)
    {
        var output = new PSObject();
        foreach (var (name, value) in (trial.Measurements ?? []).Prepend(new("Value", trial.Value)))
        {
            output.Properties.Add(new PSNoteProperty(name, value));
        }

        return output;
    }
}
