using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The scope of the block itself. Inputs and captured variables are its parameters, and only those in use cost anything.</summary>
/// <param name="input">The value of one of the script's inputs; null for any other name.</param>
internal sealed class RootScope(Compilation compilation, Func<string, Operand?> input) : Scope(compilation, nameof(RootScope), depth: 0)
{
    private readonly HashSet<string> _assigned = new NameUsage(compilation.Script.Ast).Written;
    private readonly Dictionary<string, ParameterAst> _declared =
        Syntax.ParametersOf(compilation.Script.Ast).ToDictionary(parameter => parameter.Name.Name(), StringComparer.OrdinalIgnoreCase);

    public override RootScope Root => this;

    public override ScriptBlockAst Body => Compilation.Script.Ast;

    /// <summary>The functions that the block has defined so far.</summary>
    public Dictionary<string, ScriptBlockAst> Functions { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Set in a constraint, to record its comparisons where it outputs them.</summary>
    public ConstraintSides? Sides { get; init; }

    /// <summary>Sets the parameters that the block declares: a conversion can fail even where nothing reads it.</summary>
    public Expression BindParameters(Site site) => Emit.Steps(_declared.Select(declared =>
    {
        var local = Own(NameOf(declared.Value.Name));
        return input(declared.Key) is null
            ? local.Bind(site.Value(declared.Value.DefaultValue), Parameters.TypeOf(declared.Value))
            : Expression.Empty();
    }));

    protected override bool Assigns(string name) => _assigned.Contains(name);

    protected override void Introduce(string name, Local local)
    {
        var declared = _declared.GetValueOrDefault(name);
        if (input(name) is { } value)
        {
            Entry.Add(local.Bind(value, declared is null ? null : Parameters.TypeOf(declared)));
        }
        else if (declared is null && Compilation.Script.Variables.TryGetValue(name, out var captured))
        {
            local.Inherit = () => Entry.Add(local.Bind(Captures.Of(captured), type: null));
            if (!Assigns(name) && Values.Unwrap(captured) is object?[] array)
            {
                local.Inherit += () => Compilation.KnownArrays[local.Cell.Variable!] = array;
            }
        }
    }
}
