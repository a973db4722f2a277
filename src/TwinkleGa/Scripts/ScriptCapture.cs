using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>Collects the caller's variables, functions and modules that a block uses.</summary>
internal sealed class ScriptCapture(
    ScriptBlock root, string role, IReadOnlyList<string> inputs, Func<SessionState, string, CommandInfo?> findCommand, ScriptCapture? outer)
{
    // PowerShell reads these by itself, so no block names them.
    private static readonly string[] Settings = ["OFS", "PSDefaultParameterValues", "PSNativeCommandArgumentPassing"];

    // Automatic variables that a block inherits from the code around it, as it does any other.
    private static readonly string[] Inherited = ["Matches", "Event", "EventArgs", "EventSubscriber", "Sender", "PROFILE"];

    // Inherited too, but they belong to a command or loop that is running on the caller's thread.
    private static readonly string[] OfRunningCode = ["PSCmdlet", "this", "foreach", "switch"];

    private readonly SessionState _caller = BlockScope.Of(root);
    private readonly Dictionary<ScriptBlockAst, NameUsage> _usages = [];
    private readonly Dictionary<string, object?> _variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, ScriptBlock> _functions = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _commands = new(StringComparer.OrdinalIgnoreCase);
    private readonly ScriptDependencies _dependencies = new() { Home = Runspace.DefaultRunspace.InstanceId };

    /// <param name="variables">The problem's variables, whose choices may be blocks or functions for the script to call.</param>
    public static CapturedScript Capture(
        ScriptBlock block, string role, IReadOnlyList<string> inputs, IEnumerable<Variable>? variables = null)
    {
        Variable[] choosers = [.. variables?.Where(variable => variable.Items is not null) ?? []];
        var capture = new ScriptCapture(block, role, inputs, LoadedCommands.Find, null);
        var script = capture.Collect(choosers);
        NameCheck.RefuseUnknownNames(script, capture._caller, capture._usages);
        if (script.WithForeignBlocks.All(part => part.Block.Module is null))
        {
            return script;
        }

        var outside = new ScriptCapture(block, role, inputs, LoadedCommands.FindFromOutside, null);
        return script with { SeenFromOutside = outside.Collect(choosers) };
    }

    private CapturedScript Collect(Variable[] choosers)
    {
        var body = Syntax.BodyOf(root);
        Walk(body);
        foreach (var (name, value) in UsingValues.Read(body, _caller))
        {
            Keep(_variables, CapturedScript.UsingKey(name), name, value);
        }

        CollectAutomaticVariables(body);
        _dependencies.StrictVersion = StrictMode.Of(_caller);
        if (_usages.Values.Any(usage => usage.RunsUnseenCode))
        {
            CollectForUnseenCode(choosers);
        }

        foreach (var name in Settings.Except(_variables.Keys, _variables.Comparer))
        {
            if (_caller.PSVariable.GetValue(name) is not (null or System.Collections.ICollection { Count: 0 }) and var setting)
            {
                Keep(_dependencies.Ambient, name, name, setting);
            }
        }

        foreach (var live in _usages.Values.SelectMany(usage => usage.WrittenOutside))
        {
            _variables.Remove(live);
        }

        _dependencies.Undefined.ExceptWith(_usages.Values.SelectMany(usage => usage.Written));
        return new CapturedScript(root, role, inputs, _variables, _functions) { Dependencies = _dependencies };
    }

    private void Walk(ScriptBlockAst body)
    {
        if (_usages.ContainsKey(body))
        {
            return;
        }

        var usage = new NameUsage(body);
        _usages[body] = usage;
        _dependencies.Obstacle ??= PortabilityCheck.InText(body);
        var outerNames = usage.OuterReads.Select(read => read.Name()).Except(inputs, _variables.Comparer);
        foreach (var name in outerNames.Where(name => !ReservedNames.IsAutomaticVariable(name)))
        {
            // An AllScope variable cannot be hidden by a parameter, and is visible anyway.
            if (_caller.PSVariable.Get(name) is { } variable)
            {
                var store = variable.Options.HasFlag(ScopedItemOptions.AllScope) ? _dependencies.Ambient : _variables;
                Keep(store, name, name, variable.Value);
            }
            else
            {
                _dependencies.Undefined.Add(name);
            }
        }

        foreach (var name in usage.Commands)
        {
            Follow(name);
        }
    }

    private void CollectAutomaticVariables(ScriptBlockAst body)
    {
        var reads = _usages.Values.SelectMany(usage => usage.OuterReads).Select(read => read.Name()).ToList();
        var setsMatches = _usages.Keys.Any(Syntax.SetsMatches);
        foreach (var name in Inherited.Intersect(reads, _variables.Comparer).Where(name => name != "Matches" || !setsMatches))
        {
            if (_caller.PSVariable.GetValue(name) is { } value)
            {
                _dependencies.Ambient[name] = value;
            }
        }

        var running = _usages[body].OuterReads.FirstOrDefault(read => OfRunningCode.Contains(read.Name(), _variables.Comparer)
            && !read.Ancestors().TakeWhile(node => node != body).Any(node => node is LabeledStatementAst or ScriptBlockAst)
            && _caller.PSVariable.GetValue(read.Name()) is not null);
        if (running is not null && outer is null)
        {
            _dependencies.Obstacle ??= $"reads {running.Extent.Text} (line {running.Extent.StartLineNumber}) of the code around it, "
                + "which workers do not have. Copy what it needs to a variable first.";
        }
    }

    /// <summary>In `&amp; $command`, any captured text may be a function's name, and any choice a block.</summary>
    private void CollectForUnseenCode(Variable[] choosers)
    {
        foreach (var chooser in choosers)
        {
            Inspect($"the choice ${chooser.Name}", chooser.Items!.ToArray());
        }

        var values = _variables.Values.Concat(choosers.SelectMany(chooser => chooser.Items!));
        foreach (var text in values.Select(Values.Unwrap).OfType<string>().ToList())
        {
            Follow(text);
        }

        _dependencies.LeftBehind.UnionWith(NameCheck.CallersVariables(_caller)
            .Where(name => !name.StartsWith("PS", StringComparison.Ordinal) && !Settings.Contains(name)));
        _dependencies.LeftBehind.ExceptWith(_variables.Keys.Concat(_dependencies.Ambient.Keys));
    }

    private void Keep(Dictionary<string, object?> store, string key, string name, object? value)
    {
        if (store.TryAdd(key, value) && Inspect($"${name}", value))
        {
            _dependencies.BlockHolders.Add(key);
        }
    }

    /// <summary>Follows the script blocks in a value, and says whether there were any.</summary>
    private bool Inspect(string subject, object? value)
    {
        var blocks = new List<ScriptBlock>();
        var obstacle = PortabilityCheck.InValue(subject, value, blocks.Add);
        _dependencies.Obstacle ??= obstacle;
        blocks.ForEach(Follow);
        return blocks.Count > 0;
    }

    private void Follow(ScriptBlock block)
    {
        if (block.Module == root.Module || IsUnderCapture(block))
        {
            Walk(Syntax.BodyOf(block));
        }
        else if (!_dependencies.ForeignBlocks.ContainsKey(block))
        {
            var foreign = new ScriptCapture(block, role, [], findCommand, this).Collect([]);
            _dependencies.ForeignBlocks[block] = foreign;
            _dependencies.Obstacle ??= foreign.Dependencies.Obstacle;
        }
    }

    private bool IsUnderCapture(ScriptBlock block) => block == root || outer?.IsUnderCapture(block) == true;

    private void Follow(string commandName)
    {
        var command = _commands.Add(commandName) ? findCommand(_caller, commandName) : null;
        if (command is AliasInfo { Module: null } alias)
        {
            if (alias.Options == ScopedItemOptions.None)
            {
                _dependencies.Aliases[commandName] = alias.Definition;
            }

            Follow(alias.Definition);
        }
        else if (command is FunctionInfo own && (own.Module is null || own.Module == root.Module))
        {
            _functions[commandName] = own.ScriptBlock;
            Walk(Syntax.BodyOf(own.ScriptBlock));
        }
        else if (LoadedCommands.FileOf(command?.Module) is { } module)
        {
            _dependencies.Modules.Add(module);
        }
        else if (command is FunctionInfo foreign && !LoadedCommands.ShipsWithPowerShell(foreign.Module.Path))
        {
            _dependencies.ForeignFunctions[commandName] = foreign.ScriptBlock;
            Follow(foreign.ScriptBlock);
        }
    }
}
