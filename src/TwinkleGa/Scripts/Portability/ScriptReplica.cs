using System.Collections;
using System.Collections.Specialized;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Portability;

/// <summary>
/// A script's functions, modules and nested blocks, made anew in the current runspace. They live in a nameless module,
/// which leaves the runspace's own scopes as they were.
/// </summary>
internal sealed class ScriptReplica
{
    private const string WhatIf = "global:WhatIfPreference";
    private const string Definer = "$null = $ExecutionContext.InvokeProvider.Item.Set($args[0], $args[1], $true, $true)";
    private const string Aliaser = @"Microsoft.PowerShell.Utility\Set-Alias -Name $args[0] -Value $args[1] -Scope Script -Force"
        + " -WhatIf:$false -Confirm:$false";
    private const string Importer = @"Microsoft.PowerShell.Core\Import-Module -Global -Name $args[0] -Prefix $args[1]"
        + " -ErrorAction Stop -Verbose:$false -WarningAction Ignore";

    private readonly CapturedScript _script;

    public ScriptReplica(CapturedScript script)
    {
        _script = script;
        var dependencies = script.Dependencies;
        if (dependencies.Obstacle is { } obstacle)
        {
            throw PortabilityCheck.Refusal(script.Role, obstacle);
        }

        foreach (var module in dependencies.Modules)
        {
            Import(module);
        }

        foreach (var (name, function) in script.Functions.Concat(dependencies.ForeignFunctions))
        {
            BlockScope.Run(Scope, Definer, $"function:script:{name}", Copy(function));
        }

        foreach (var (name, definition) in dependencies.Aliases)
        {
            BlockScope.Run(Scope, Aliaser, name, definition);
        }

        foreach (var name in dependencies.LeftBehind.Where(name => Scope.PSVariable.Get(name) is null))
        {
            Scope.PSVariable.Set(new AbsentVariable(name));
        }

        foreach (var (name, value) in dependencies.Ambient)
        {
            Scope.PSVariable.Set(name, Variable(name, value));
        }

        StrictMode.Set(Scope, dependencies.StrictVersion);
    }

    public SessionState Scope { get; } = new PSModuleInfo(linkToGlobal: true).SessionState;

    public object? Variable(string name, object? value) => _script.Dependencies.BlockHolders.Contains(name) ? Value(value) : value;

    /// <summary>The value itself, or a copy of it where it holds script blocks.</summary>
    public object? Value(object? value) => Swap(value, new HashSet<object>(ReferenceEqualityComparer.Instance));

    private object? Swap(object? value, HashSet<object> holders)
    {
        var bare = Values.Unwrap(value);
        if (bare is not (object[] or Hashtable or OrderedDictionary) || !holders.Add(bare))
        {
            return bare is ScriptBlock block ? Copy(block) : value;
        }

        var table = bare as IDictionary;
        object?[] elements = [.. (table?.Values ?? (ICollection)bare).Cast<object?>()];
        var swapped = Array.ConvertAll(elements, element => Swap(element, holders));
        holders.Remove(bare);
        if (swapped.SequenceEqual(elements, ReferenceEqualityComparer.Instance))
        {
            return value;
        }

        if (table is null)
        {
            return swapped;
        }

        IDictionary copy = table is Hashtable
            ? new Hashtable(StringComparer.OrdinalIgnoreCase)
            : new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, element) in table.Keys.Cast<object>().Zip(swapped))
        {
            copy[key] = element;
        }

        return copy;
    }

    private ScriptBlock Copy(ScriptBlock block)
    {
        if (!_script.Dependencies.ForeignBlocks.TryGetValue(block, out var foreign))
        {
            return BlockScope.Bind(BlockSource.Of(block).Parse(), Scope);
        }

        var replica = new ScriptReplica(foreign);
        foreach (var (name, value) in foreign.Variables)
        {
            replica.Scope.PSVariable.Set(name, replica.Variable(name, value));
        }

        return replica.Copy(block);
    }

    private void Import(ModuleReference module)
    {
        // An earlier script may have brought the caller's -WhatIf along, and the caller's own import was a real one.
        var whatIf = Scope.PSVariable.GetValue(WhatIf);
        Scope.PSVariable.Set(WhatIf, false);
        try
        {
            var importer = module.Prefix.Length > 0 ? Importer : Importer.Replace(" -Prefix $args[1]", "", StringComparison.Ordinal);
            BlockScope.Run(Scope, importer, File.Exists(module.Path) ? module.Path : module.Name, module.Prefix);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw PortabilityCheck.Refusal(_script.Role, $"uses the module {module.Name}, which does not load there: {error.Message}");
        }
        finally
        {
            Scope.PSVariable.Set(WhatIf, whatIf);
        }
    }

    private sealed class AbsentVariable(string name) : PSVariable(name)
    {
        public override object Value => throw new RuntimeException(
            $"The caller's ${Name} was not carried to this worker, because the block does not name it. "
            + $"Add '$null = ${Name}' to the block.");
    }
}
