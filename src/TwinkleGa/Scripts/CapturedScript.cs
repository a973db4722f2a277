using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>A user's script block, with what it takes from its caller as that stood when the problem was made.</summary>
/// <param name="Role">How messages name it: "The objective".</param>
/// <param name="Inputs">The names that each call supplies: the problem's variables, then any columns.</param>
/// <param name="Variables">The caller's variables that the block, or a function that it calls, may read.</param>
/// <param name="Functions">The caller's functions that the block calls, directly or in turn.</param>
internal sealed record CapturedScript(
    ScriptBlock Block,
    string Role,
    IReadOnlyList<string> Inputs,
    IReadOnlyDictionary<string, object?> Variables,
    IReadOnlyDictionary<string, ScriptBlock> Functions)
{
    private const string UsingPrefix = "__using_";

    public ScriptDependencies Dependencies { get; init; } = new();

    /// <summary>The columns among <see cref="Inputs"/> that are text or arrays, and not single numbers.</summary>
    public IReadOnlyCollection<string> OtherColumns { get; init; } = [];

    /// <summary>What the user calls a constraint or a precondition; null without a name.</summary>
    public string? Name { get; init; }

    /// <summary>The fields that hold the values, in an objective's output and in a constraint's $_.</summary>
    public IReadOnlyList<Goal> Goals { get; init; } = Goal.Default;

    /// <summary>The script without the private functions of modules, as journals identify it; null where it involves no module.</summary>
    public CapturedScript? SeenFromOutside { get; init; }

    /// <summary>True on the thread of the runspace that made the script.</summary>
    public bool IsAtHome => Runspace.DefaultRunspace?.InstanceId == Dependencies.Home;

    /// <summary>This script, then the closures and the functions of modules in memory that it uses.</summary>
    public IEnumerable<CapturedScript> WithForeignBlocks =>
        Dependencies.ForeignBlocks.Values.SelectMany(foreign => foreign.WithForeignBlocks).Prepend(this);

    public ScriptBlockAst Ast => Syntax.BodyOf(Block);

    /// <summary>The block's own body, then those of <see cref="Functions"/>.</summary>
    public IEnumerable<ScriptBlockAst> Bodies => Functions.Values.Select(Syntax.BodyOf).Prepend(Ast);

    /// <summary>A constraint is given the objective's output only if this is true.</summary>
    public bool NamesCurrentItem => Ast.All<VariableExpressionAst>().Any(Syntax.IsCurrentItem);

    /// <summary>The block on one line.</summary>
    public string Text => string.Join(' ', Block.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The body of a function that the script defines, or else takes from its caller; null for any other name.</summary>
    public ScriptBlockAst? FindFunction(string name) => Bodies.SelectMany(body => body.All<FunctionDefinitionAst>())
        .FirstOrDefault(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Body
        ?? (Functions.TryGetValue(name, out var captured) ? Syntax.BodyOf(captured) : null);

    /// <summary>The key in <see cref="Variables"/> of $using:name, which no local of the same name may hide.</summary>
    public static string UsingKey(string name) => UsingPrefix + name;

    /// <summary>The variable's own name, for a key in <see cref="Variables"/>.</summary>
    public static string NameOf(string key) =>
        key.StartsWith(UsingPrefix, StringComparison.Ordinal) ? key[UsingPrefix.Length..] : key;
}
