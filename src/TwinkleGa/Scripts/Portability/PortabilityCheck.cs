using System.Collections;
using System.Collections.Specialized;
using System.Management.Automation.Language;
using System.Reflection;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Portability;

/// <summary>Finds what ties a script, or a value, to the runspace that made it.</summary>
internal static class PortabilityCheck
{
    // A long collection holds data, and its first elements tell of the rest.
    private const int MostElements = 1000;

    private const PSMemberTypes ScriptMembers = PSMemberTypes.ScriptMethod | PSMemberTypes.ScriptProperty;

    public static FaultException Refusal(string role, string obstacle) => Fault.Of(FaultKind.InvalidOperation, "CannotTravel",
        $"{role} cannot run on other threads or sessions: it {obstacle}");

    /// <summary>Why a script cannot leave the caller's runspace as that stands now; null when it can.</summary>
    public static FaultException? Find(CapturedScript script) =>
        (script.Dependencies.Obstacle ?? InLateVariables(script)) is { } obstacle ? Refusal(script.Role, obstacle) : null;

    public static string? InText(ScriptBlockAst body) => body.All<Ast>().Select(node => node switch
    {
        VariableExpressionAst { VariablePath: { IsScript: true } or { IsGlobal: true } } variable
            when !ReservedNames.IsAutomaticVariable(variable.Name()) =>
            $"uses ${variable.VariablePath.UserPath} (line {node.Extent.StartLineNumber}), and workers do not share the caller's scopes. "
            + $"Read it as ${variable.Name()}; to write, use an object such as a ConcurrentBag, which threads share.",
        CommandAst command when IsVariableCommand(command) && NamesOuterScope(command) =>
            $"runs '{command.Extent.Text}' (line {node.Extent.StartLineNumber}), and workers do not share the caller's scopes.",
        TypeExpressionAst type => InTypeName(type.TypeName, body),
        TypeConstraintAst type => InTypeName(type.TypeName, body),
        _ => null,
    }).FirstOrDefault(obstacle => obstacle is not null);

    /// <summary>Searches a value and all that it holds.</summary>
    /// <param name="found">Gets each script block that can be swapped for a copy: one that only arrays and tables hold.</param>
    public static string? InValue(string subject, object? value, Action<ScriptBlock> found)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return Search(value, canSwap: true, depth: 0) is { } tie
            ? $"uses {subject}, which holds {tie} that only the caller's runspace can run. Use a function or a plain script block."
            : null;

        string? Search(object? wrapped, bool canSwap, int depth)
        {
            const int Deepest = 16;
            switch (Values.Unwrap(wrapped))
            {
                case ScriptBlock block when canSwap:
                    found(block);
                    return null;
                case ScriptBlock:
                    return "a script block inside an object";
                case Delegate function when ScriptBehind(function) is not null:
                    return "a delegate made from a script block";
                case null or string or ValueType:
                    return null;
                case PSObject custom when custom.Members.Match("*", ScriptMembers) is [var member, ..]:
                    return $"the script member '{member.Name}'";
                case var instance when HasBoundMethods(instance.GetType()):
                    return $"a [{instance.GetType().Name}], a PowerShell class with methods";
                case var holder when depth < Deepest && seen.Add(holder):
                    var canSwapElements = canSwap && holder is object[] or Hashtable or OrderedDictionary;
                    var ties = Contents(holder).Select(element => Search(element, canSwapElements, depth + 1));
                    return ties.ToList().Find(tie => tie is not null);
                default:
                    return null;
            }
        }
    }

    /// <summary>A PowerShell class with nothing but properties.</summary>
    public static bool IsDataClass(Type type) => IsScriptClass(type) && !type.IsEnum && !HasMethods(type);

    /// <summary>PowerShell turns a script block into a delegate by compiling a closure over it.</summary>
    public static ScriptBlock? ScriptBehind(Delegate function)
    {
        var constants = PrivateMembers.Delegates.Constants;
        return constants.DeclaringType!.IsInstanceOfType(function.Target)
            ? ((object[]?)constants.GetValue(function.Target))?.OfType<ScriptBlock>().FirstOrDefault()
            : null;
    }

    // A serial run would find such a variable, and a worker would read $null.
    private static string? InLateVariables(CapturedScript script) =>
        script.IsAtHome
        && script.Dependencies.Undefined.FirstOrDefault(name => BlockScope.Of(script.Block).PSVariable.Get(name) is not null) is { } late
            ? $"reads {Syntax.AsVariable(late)}, which was not defined yet when New-GaProblem ran. Define it first."
            : null;

    /// <summary>None where another thread is writing to it, since it is then shared already.</summary>
    private static object?[] Contents(object holder) => holder switch
    {
        IDictionary table => Values.Peek(table.Values, MostElements),
        IList list => Values.Peek(list, MostElements),
        PSObject custom => Values.Peek(custom.Properties.OfType<PSNoteProperty>().Select(property => property.Value), int.MaxValue),
        _ => null,
    } ?? [];

    private static bool IsVariableCommand(CommandAst command) =>
        command.GetCommandName()?.EndsWith("-Variable", StringComparison.OrdinalIgnoreCase) == true;

    private static bool NamesOuterScope(CommandAst command) => CommandArgument.Of(command).Any(given =>
        Syntax.Abbreviates(given.Name, "Scope")
        && (given.Value as StringConstantExpressionAst)?.Value.ToUpperInvariant() is "SCRIPT" or "GLOBAL");

    private static string? InTypeName(ITypeName name, ScriptBlockAst body) =>
        name.GetReflectionType() is { } type && IsScriptClass(type) && !body.All<TypeDefinitionAst>().Any(own => own.Name == type.Name)
            ? $"names [{name.FullName}], a type that a script defines, which workers do not have. "
                + "Define it with Add-Type, or inside the block."
            : null;

    public static bool IsScriptClass(Type type) =>
        type.Assembly.IsDynamic && HasAttribute(type.Assembly.CustomAttributes, PrivateMembers.Classes.AssemblyAttribute);

    private static bool HasBoundMethods(Type type) =>
        IsScriptClass(type) && !HasAttribute(type.CustomAttributes, PrivateMembers.Classes.NoAffinityAttribute) && HasMethods(type);

    private static bool HasMethods(Type type) => type.GetMethods(BindingFlags.Public | BindingFlags.Instance)
        .Any(method => !method.IsSpecialName && IsScriptClass(method.DeclaringType!));

    private static bool HasAttribute(IEnumerable<CustomAttributeData> attributes, Type type) =>
        attributes.Any(attribute => attribute.AttributeType == type);
}
