using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>A captured script, ready to be called again and again in PowerShell by one thread, whichever that is.</summary>
internal sealed class ScriptCall : IDisposable
{
    /// <summary>The block sees these variables, hence their names.</summary>
    private const string Streaming = """
        param($TwinkleGaBlock, $TwinkleGaArguments, $TwinkleGaTake, $ErrorActionPreference = 'Stop')
        & $TwinkleGaBlock @TwinkleGaArguments | & { process { $TwinkleGaTake.Invoke($_) } }
        """;

    private readonly SearchSpace _space;
    private readonly CapturedScript _script;
    private readonly Variable[] _variables;
    private readonly KeyValuePair<string, object?>[] _boundVariables;
    private readonly ScriptBlock _block;
    private readonly object?[] _arguments;
    private readonly bool _readsMeasurements;
    private readonly string[]? _hidden;
    private readonly ShellSettings? _settings;
    private readonly ScriptRunner _runner;
    private readonly Func<object?> _call;
    private Dictionary<string, ScriptBlock>? _functions;
    private object?[]?[]? _items;
    private Action<object?>? _take;
    private ScriptBlock? _streaming;
    private bool _isBound;

    public ScriptCall(
        SearchSpace space, CapturedScript script, ClosingComparisons? closing, CallOptions options, CancellationToken cancellation)
    {
        _space = space;
        _script = script;
        _variables = [.. space.Variables];
        _settings = options.SettingsFor(script);
        _call = Call;
        var bound = script.Variables.Where(variable => Syntax.FindParameter(script.Ast, variable.Key) is null).ToList();

        // The caller's next -match replaces it, and its scope may end before the run.
        bound.AddRange(script.Dependencies.Ambient.Where(variable => variable.Key == "Matches"));
        bound.Add(new("ErrorActionPreference", ActionPreference.Stop));
        var hasCommands = script.Ast.All<CommandAst>().Any();
        if (hasCommands)
        {
            bound.Add(new("PSNativeCommandUseErrorActionPreference", true));
            bound.AddRange(options.Preferences.Select(preference => KeyValuePair.Create(preference.Key, (object?)preference.Value)));
        }

        if (script.Ast.EndBlock is { Unnamed: true } && script.Ast.All<Ast>().Any(node => Syntax.IsVariable(node, "PSBoundParameters")))
        {
            _hidden = [.. bound.Select(variable => variable.Key), ScriptRewriter.HiddenNames, "_"];
            bound.Add(new(ScriptRewriter.HiddenNames, null));
        }

        _readsMeasurements = script.NamesCurrentItem;
        if (_readsMeasurements)
        {
            bound.Add(new("_", null));
        }

        _boundVariables = [.. bound];
        _arguments = new object?[script.Inputs.Count + bound.Count];
        _block = ScriptRewriter.Rewrite(script, [.. script.Inputs, .. bound.Select(variable => variable.Key)], closing);

        // Now if possible, so that importing a module does not count against an evaluation's time.
        if (Runspace.DefaultRunspace is not null)
        {
            BindToRunspace();
        }

        _runner = new ScriptRunner(mayWriteMessages: hasCommands, options, cancellation);
    }

    /// <summary>Sets one of the inputs that follow the variables.</summary>
    public void SetColumn(int column, object value) => _arguments[_variables.Length + column] = value;

    /// <summary>Null for no output, the output itself for one, and an array for several.</summary>
    public object? Invoke(Trial trial)
    {
        if (!_isBound)
        {
            _runner.Run(BindToRunspace);
        }

        var point = trial.Point;
        for (var index = 0; index < _variables.Length; index++)
        {
            _arguments[index] = _variables[index].ToArgument(_space.Slice(point, index), _items?[index]);
        }

        if (_hidden is not null)
        {
            var inactive = _variables.Where((_, index) => !_space.IsActive(trial.Point, index)).Select(variable => variable.Name);
            _arguments[_readsMeasurements ? ^2 : ^1] = _hidden.Concat(inactive).ToArray();
        }

        if (_readsMeasurements)
        {
            _arguments[^1] = Measured(trial, _script.Goals);
        }

        try
        {
            return _runner.Run(_call);
        }
        catch (Exception error) when (error is (RuntimeException and not PipelineStoppedException) or FlowControlException)
        {
            throw EvaluationFault.Threw(_script.Role, _space, trial, error);
        }
    }

    /// <summary>Hands over each output as it comes. Once that is answered with false, the block is stopped as by a timeout.</summary>
    public void Stream(Trial trial, Func<object?, bool> take)
    {
        var isWanted = true;
        _take = output =>
        {
            if (isWanted && !take(Values.Unwrap(output)))
            {
                isWanted = false;
                _runner.Interrupt();
            }
        };
        try
        {
            Invoke(trial);
        }
        catch (PipelineStoppedException) when (!isWanted)
        {
            // If the run is being stopped too, its cancellation says so.
        }
    }

    public void Dispose() => _runner.Dispose();

    /// <summary>What a constraint gets as $_.</summary>
    public static PSObject Measured(Trial trial, IReadOnlyList<Goal> goals)
    {
        var output = new PSObject();
        output.Properties.Add(new PSNoteProperty(Goal.DefaultName, trial.Value));
        for (var goal = 0; goal < trial.Values.Length; goal++)
        {
            if (goals[goal].Name != Goal.DefaultName)
            {
                output.Properties.Add(new PSNoteProperty(goals[goal].Name, trial.Values[goal]));
            }
        }

        foreach (var (name, value) in trial.Measurements ?? [])
        {
            output.Properties.Add(new PSNoteProperty(name, value));
        }

        return output;
    }

    /// <summary>Ties the block to the current runspace: to its author's scope at home, and to a replica elsewhere.</summary>
    private ScriptReplica? BindToRunspace()
    {
        var replica = _script.IsAtHome ? null : new ScriptReplica(_script);
        BlockScope.Bind(_block, replica?.Scope ?? BlockScope.Of(_script.Block));
        _functions = replica is null && _script.Functions.Count > 0 ? new(_script.Functions) : null;
        _items = replica is null ? null : Array.ConvertAll(_variables, variable => variable.Items?.Select(replica.Value).ToArray());
        for (var index = 0; index < _boundVariables.Length; index++)
        {
            var (name, value) = _boundVariables[index];
            _arguments[_script.Inputs.Count + index] = replica is null ? value : replica.Variable(name, value);
        }

        if (replica is not null)
        {
            _settings?.Enter(replica, _script.Role);
        }

        _isBound = true;
        return replica;
    }

    private object? Call()
    {
        _streaming ??= _take is null ? null : BlockScope.Bind(ScriptBlock.Create(Streaming), BlockScope.Of(_block));
        var (block, arguments) = _streaming is null ? (_block, _arguments) : (_streaming, [_block, _arguments, _take]);
        if (_functions is null)
        {
            return Values.Unwrap(block.InvokeReturnAsIs(arguments));
        }

        var outputs = block.InvokeWithContext(_functions, null, arguments);
        return outputs.Count > 1 ? outputs.ToArray<object?>() : Values.Unwrap(outputs.FirstOrDefault());
    }
}
