using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>
/// Gathers what statements output. PowerShell makes $null of nothing, the value itself of one and an array of more,
/// so the compiler expects either one or several, and the code counts them to be sure.
/// </summary>
internal sealed class Output(Compilation compilation, object key, int depth)
{
    private readonly Cell _cell = compilation.Cell(key);
    private readonly ParameterExpression _count = Expression.Variable(typeof(int));
    private ParameterExpression? _list;

    /// <summary>Set for the output of the whole block, where several values are an error for PowerShell to report.</summary>
    public bool MustBeSingle { get; init; }

    /// <summary>Set for @(...), which makes an array of any number of values.</summary>
    public bool IsAlwaysList { get; init; }

    private bool IsList => IsAlwaysList || compilation.Lists.Contains(key);

    /// <summary>Outputs a value, or each element of an array.</summary>
    public Expression Write(Site site, Operand value) =>
        value.Shape is ArrayShape ? Arrays.ForEach(value, element => WriteOne(site.Loop(null), element)) : WriteOne(site, value);

    public Expression WriteOne(Site site, Operand value)
    {
        if ((!site.Certain.Add(this) || site.Depth > depth) && !IsList)
        {
            if (MustBeSingle)
            {
                throw new NotCompiledException("what may be one of several outputs");
            }

            compilation.Lists.Add(key);
            compilation.IsStale = true;
        }

        if (!IsList)
        {
            return Emit.Steps(_cell.Store(value), Emit.Increment(_count));
        }

        var element = _cell.Fit(compilation.NewList(value.Shape).Element);
        return Emit.OnElements(nameof(Elements.Add), element.Type, List(element), value.Widen(element));
    }

    /// <summary>The value of the statements that wrote here.</summary>
    public Operand Gather(Expression statements)
    {
        if (!IsList)
        {
            var single = _cell.Shape is null ? throw new NotCompiledException("statements that output nothing") : _cell.Value;
            var isOne = Emit.Require(Expression.Equal(_count, Expression.Constant(1)));
            var reset = Expression.Assign(_count, Expression.Constant(0));
            return single with { Code = Expression.Block([_count, _cell.Variable!], reset, statements, isOne, single.Code) };
        }

        var element = _cell.Fit(compilation.NewList(_cell.Value.Shape).Element);
        var list = List(element);
        var fewest = Expression.Constant(IsAlwaysList ? 0 : 2);
        var areSeveral = Emit.Require(Expression.GreaterThanOrEqual(Expression.Property(list, nameof(List<>.Count)), fewest));
        var gathered = Emit.OnElements(nameof(Elements.Gathered), element.Type, list);
        var create = Expression.Assign(list, Expression.New(list.Type));
        return new(Expression.Block([list], create, statements, areSeveral, gathered), ArrayShape.Untyped(element));
    }

    private ParameterExpression List(Shape element)
    {
        var type = typeof(List<>).MakeGenericType(element.Type);
        return _list = _list?.Type == type ? _list : Expression.Variable(type);
    }
}
