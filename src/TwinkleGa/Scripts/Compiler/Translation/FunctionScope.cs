using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>One call of a function. A name that the function never sets is its caller's.</summary>
/// <param name="seesCaller">False for a function from another module, which has variables of its own.</param>
internal sealed class FunctionScope(Site caller, CommandAst call, ScriptBlockAst body, bool seesCaller)
    : Scope(caller.Compilation, body, (caller.Scope.Key, call), caller.Depth)
{
    public override RootScope Root => caller.Scope.Root;

    public bool SeesCaller => seesCaller;

    /// <summary>Calls the function from within itself, with the value of each parameter.</summary>
    public Func<Operand[], Operand>? Recurse { get; set; }

    public bool IsWithin(ScriptBlockAst function) => function == Body || (caller.Scope is FunctionScope outer && outer.IsWithin(function));

    /// <param name="arguments">One for each parameter, already of its type.</param>
    public void Bind(IEnumerable<Operand> arguments) => Entry.AddRange(
        Syntax.ParametersOf(Body).Zip(arguments, (parameter, argument) =>
            Own(NameOf(parameter.Name)).Bind(argument, Parameters.TypeOf(parameter))));

    public override Operand Read(Site site, string name) => Assigns(name)
        ? base.Read(site, name)
        : seesCaller
            ? caller.Scope.Read(caller, name)
            : throw new NotCompiledException($"${name}, which a function reads from another module's scope");
}
