using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The scope of the block itself. Inputs and captured variables are its parameters, and only those in use cost anything.</summary>
/// <param name="input">The value of one of the script's inputs; null for any other name.</param>
internal sealed class RootScope(Compilation compilation, Func<string, Operand?> input)
    : Scope(compilation, compilation.Script.Ast, nameof(RootScope), depth: 0)
{
    private readonly Dictionary<string, ParameterAst> _declared =
        Syntax.ParametersOf(compilation.Script.Ast).ToDictionary(parameter => parameter.Name.Name(), StringComparer.OrdinalIgnoreCase);

    public override RootScope Root => this;

    /// <summary>The functions that the block has defined so far.</summary>
    public Dictionary<string, ScriptBlockAst> Functions { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Set in a constraint, to record its comparisons where it outputs them.</summary>
    public ConstraintSides? Sides { get; init; }

    /// <summary>The whole block. It first sets all parameters that it declares: a conversion can fail where nothing reads it.</summary>
    public Expression Run(Output output, Operand? item)
    {
        var site = new Site(this, output) { Item = item };
        var parameters = Emit.Steps(_declared.Values.Select(declared => (Own(NameOf(declared.Name)), input(declared.Name.Name())) switch
        {
            (var local, null) => local.Bind(site.Value(declared.DefaultValue), Parameters.TypeOf(declared)),
            _ => Expression.Empty(),
        }));
        return Enclose(Emit.Steps(parameters, Statements.Body(site, Body)));
    }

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
