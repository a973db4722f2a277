using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Portability;

/// <summary>What a module's own functions have set in it since its import, which a worker's new import would lack.</summary>
internal static class ModuleState
{
    // Ends a value that holds itself.
    private const int Deepest = 8;

    /// <summary>For each module that the script uses, the variables that its functions can change and that hold plain data.</summary>
    public static Dictionary<string, Dictionary<string, object?>> Read(CapturedScript script, SessionState caller) => script
        .WithForeignBlocks
        .SelectMany(part => part.Dependencies.Modules)
        .Select(module => Find(module.Name, caller))
        .OfType<PSModuleInfo>()
        .DistinctBy(module => module.Name)
        .ToDictionary(module => module.Name, Changeable);

    public static void Write(Dictionary<string, Dictionary<string, object?>> modules, SessionState worker)
    {
        foreach (var (module, variables) in modules.Where(module => module.Value.Count > 0))
        {
            var state = Find(module, worker)?.SessionState;
            foreach (var (name, value) in variables)
            {
                state?.PSVariable.Set($"script:{name}", Copy(value));
            }
        }
    }

    private static PSModuleInfo? Find(string name, SessionState state) =>
        BlockScope.Run(state, @"Microsoft.PowerShell.Core\Get-Module -Name $args[0]", name)
            .OfType<PSModuleInfo>()
            .LastOrDefault(module => module.SessionState is not null);

    private static Dictionary<string, object?> Changeable(PSModuleInfo module) => BlockScope
        .Run(module.SessionState, "$ExecutionContext.InvokeProvider.ChildItem.Get('function:', $false)")
        .OfType<FunctionInfo>()
        .Where(function => function.ModuleName == module.Name)
        .SelectMany(function => function.ScriptBlock.Ast.All<VariableExpressionAst>())
        .Where(use => (use.VariablePath.IsScript && Syntax.IsWritten(use)) || HasPartWritten(use))
        .Select(use => module.SessionState.PSVariable.Get($"script:{use.Name()}"))
        .Where(variable => variable is { Options: ScopedItemOptions.None } && !ReservedNames.IsAutomaticVariable(variable.Name))
        .Where(variable => IsPlain(variable.Value, depth: 0))
        .DistinctBy(variable => variable.Name)
        .ToDictionary(variable => variable.Name, variable => Copy(variable.Value));

    private static bool HasPartWritten(VariableExpressionAst use) =>
        use.Ancestors().TakeWhile(parent => parent is MemberExpressionAst or IndexExpressionAst).Any(Syntax.IsWritten);

    private static bool IsPlain(object? value, int depth) => Values.Unwrap(value) switch
    {
        null or string or bool or DateTime or TimeSpan => true,
        _ when depth == Deepest => false,
        Array { Rank: 1 } array => array.Cast<object?>().All(element => IsPlain(element, depth + 1)),
        IDictionary table and (Hashtable or OrderedDictionary) => table.Values.Cast<object?>().All(element => IsPlain(element, depth + 1)),
        PSObject custom => custom.Properties.All(property => property is PSNoteProperty && IsPlain(property.Value, depth + 1)),
        var other => Values.AsNumber(other) is not null,
    };

    /// <summary>A module is not written for threads, so each worker gets data of its own.</summary>
    private static object? Copy(object? value)
    {
        switch (Values.Unwrap(value))
        {
            case Array array:
                var elements = (Array)array.Clone();
                for (var index = 0; index < elements.Length; index++)
                {
                    elements.SetValue(Copy(array.GetValue(index)), index);
                }

                return elements;
            case IDictionary table:
                var entries = (table as Hashtable)?.Clone() as IDictionary ?? new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
                foreach (var key in table.Keys)
                {
                    entries[key] = Copy(table[key]);
                }

                return entries;
            case PSObject custom:
                var fields = custom.Copy();
                foreach (var property in fields.Properties)
                {
                    property.Value = Copy(property.Value);
                }

                return fields;
            case var scalar:
                return scalar;
        }
    }
}
