using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The variables of the block, or of one call of a function.</summary>
/// <param name="key">The same in every pass.</param>
internal abstract class Scope(Compilation compilation, ScriptBlockAst body, object key, int depth)
{
    private readonly Dictionary<string, Local> _locals = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _assigned = new NameUsage(body).Written;

    public Compilation Compilation => compilation;

    public object Key => key;

    /// <inheritdoc cref="Site.Depth"/>
    public int Depth => depth;

    public abstract RootScope Root { get; }

    public ScriptBlockAst Body => body;

    /// <summary>The code that sets the parameters.</summary>
    protected List<Expression> Entry { get; } = [];

    public static string NameOf(VariableExpressionAst variable) =>
        variable.VariablePath.IsUnqualified && !variable.Splatted && !ReservedNames.IsAutomaticVariable(variable.Name())
        && !variable.Name().Equals("PSDefaultParameterValues", StringComparison.OrdinalIgnoreCase)
            ? variable.Name()
            : throw new NotCompiledException($"the variable {variable.Extent.Text}, which is not the block's own", variable);

    public virtual Operand Read(Site site, string name) => Own(name).Read(site, mayBeSetLater: site.Depth > depth && Assigns(name));

    /// <summary>The variable that an assignment in this scope sets.</summary>
    public Local Own(string name)
    {
        if (!_locals.TryGetValue(name, out var local))
        {
            if (BlockScope.Of(compilation.Script.Block).PSVariable.Get(name)?.Options.HasFlag(ScopedItemOptions.AllScope) == true)
            {
                throw new NotCompiledException($"${name}, which all scopes share");
            }

            local = _locals[name] = new Local(name, compilation.Cell((key, name.ToUpperInvariant())));
            Introduce(name, local);
        }

        return local;
    }

    /// <summary>Declares and sets up the variables around the scope's code.</summary>
    public Expression Enclose(Expression code) => Expression.Block(
        _locals.Values.SelectMany(local => new[] { local.IsSet, local.Cell.Variable }).OfType<ParameterExpression>(),
        [.. _locals.Values.Select(local => Expression.Assign(local.IsSet, Expression.Constant(false))), .. Entry, code]);

    /// <summary>True for a parameter too.</summary>
    protected bool Assigns(string name) => _assigned.Contains(name);

    protected virtual void Introduce(string name, Local local)
    {
    }
}
