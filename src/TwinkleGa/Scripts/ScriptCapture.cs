using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts;

/// <summary>Collects the caller's variables and functions that a block uses, and refuses a name that is defined nowhere.</summary>
internal sealed class ScriptCapture
{
    private readonly ScriptBlock _block;
    private readonly string _role;
    private readonly HashSet<string> _inputs;
    private readonly SessionState _caller;
    private readonly Dictionary<ScriptBlockAst, NameUsage> _usages = [];
    private readonly Dictionary<string, object?> _variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, ScriptBlock> _functions = new(StringComparer.OrdinalIgnoreCase);

    private ScriptCapture(ScriptBlock block, string role, IEnumerable<string> inputs) =>
        (_block, _role, _inputs, _caller) = (block, role, new(inputs, StringComparer.OrdinalIgnoreCase), BlockScope.Of(block));

    public static CapturedScript Capture(ScriptBlock block, string role, IReadOnlyList<string> inputs)
    {
        var capture = new ScriptCapture(block, role, inputs);
        var body = Syntax.BodyOf(block);
        capture.Walk(body);
        capture.CaptureUsings(body);
        capture.RefuseUnknownNames(body);
        foreach (var live in capture._usages.Values.SelectMany(usage => usage.WrittenOutside))
        {
            capture._variables.Remove(live);
        }

        return new CapturedScript(block, role, inputs, capture._variables, capture._functions);
    }

    private void Walk(ScriptBlockAst body)
    {
        if (_usages.ContainsKey(body))
        {
            return;
        }

        var usage = _usages[body] = new NameUsage(body);
        foreach (var name in usage.OuterReads.Select(read => read.Name()).Where(name => !_inputs.Contains(name) && !ReservedNames.IsAutomaticVariable(name)))
        {
            // An AllScope variable cannot be hidden by a parameter, and is visible anyway.
            if (_caller.PSVariable.Get(name) is { } variable && !variable.Options.HasFlag(ScopedItemOptions.AllScope))
            {
                Keep(name, variable.Value);
            }
        }

        foreach (var name in body.All<CommandAst>().Select(command => command.GetCommandName()).OfType<string>())
        {
            if (FindOwnFunction(name) is { } function && _functions.TryAdd(name, function.ScriptBlock))
            {
                Walk(Syntax.BodyOf(function.ScriptBlock));
            }
        }
    }

    private void Keep(string key, object? value)
    {
        _variables[key] = value;
        if (Values.Unwrap(value) is ScriptBlock nested)
        {
            Walk(Syntax.BodyOf(nested));
        }
    }

    /// <summary>A function that another module exports is not ours to copy: it needs that module's state.</summary>
    private FunctionInfo? FindOwnFunction(string name)
    {
        var command = _caller.InvokeCommand.GetCommand(name, CommandTypes.Alias | CommandTypes.Function | CommandTypes.Filter);
        var function = (command is AliasInfo alias ? alias.ResolvedCommand : command) as FunctionInfo;
        return function is not null && (function.Module is null || function.Module == _block.Module) ? function : null;
    }

    private void CaptureUsings(ScriptBlockAst body)
    {
        foreach (var read in body.All<UsingExpressionAst>().Where(use => NameUsage.IsOurs(use, body)).Select(UsingExpressionAst.ExtractUsingVariable))
        {
            Keep(CapturedScript.UsingKey(read.Name()), (_caller.PSVariable.Get(read.Name()) ?? throw Unknown(read)).Value);
        }
    }

    private void RefuseUnknownNames(ScriptBlockAst body)
    {
        // Nothing is passed by position, so a parameter that names no variable would stay $null.
        if (Syntax.ParametersOf(body).FirstOrDefault(parameter => parameter.DefaultValue is null && !_inputs.Contains(parameter.Name.Name())) is { } stray)
        {
            throw Fault.Argument("UnknownName",
                $"{_role} has the parameter {stray.Name.Extent.Text}, which is not a variable of the problem and has no default. The variables are {string.Join(", ", _inputs.Take(20))}.");
        }

        if (!_usages.Values.Any(usage => usage.SetsUnknownNames) && _usages[body].OuterReads.FirstOrDefault(read => !IsKnown(read.Name())) is { } unknown)
        {
            throw Unknown(unknown);
        }
    }

    private bool IsKnown(string name) => _inputs.Contains(name) || ReservedNames.IsAutomaticVariable(name) || _caller.PSVariable.Get(name) is not null
        || _usages.Values.Any(usage => usage.Written.Contains(name) || usage.WrittenOutside.Contains(name));

    private FaultException Unknown(VariableExpressionAst read)
    {
        var callers = _caller.InvokeProvider.ChildItem.GetNames("variable:", ReturnContainers.ReturnMatchingContainers, recurse: false);
        var known = _inputs.Concat(_usages.Values.SelectMany(usage => usage.Written)).Concat(callers.Where(name => !ReservedNames.IsAutomaticVariable(name)));
        return Fault.Argument("UnknownName",
            $"{_role} reads ${read.Name()} (line {read.Extent.StartLineNumber}), which is defined nowhere; PowerShell would take it as 0. Did you mean ${Spelling.Nearest(read.Name(), known)}?");
    }
}
