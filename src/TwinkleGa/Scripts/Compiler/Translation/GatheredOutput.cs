using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>
/// Makes a value of what statements output. Where the compiler expects exactly one output, the code counts them to be sure.
/// </summary>
internal sealed class GatheredOutput(Compilation compilation, object key, int depth) : Output
{
    private readonly Cell _cell = compilation.Cell(key);
    private readonly ParameterExpression _count = Expression.Variable(typeof(int));
    private ParameterExpression? _collector;

    /// <summary>Set for the output of the whole block, where several values are an error for PowerShell to report.</summary>
    public bool MustBeSingle { get; init; }

    /// <summary>Set for @(...), which makes an array of any number of values.</summary>
    public bool IsAlwaysList { get; init; }

    private bool IsList => IsAlwaysList || compilation.Irregular.Contains(key);

    public override Expression WriteOne(Site site, Operand value)
    {
        var mayRepeat = !site.Certain.Add(this) || site.Depth > depth;
        compilation.IsStale |= mayRepeat && !IsList && !MustBeSingle && compilation.Irregular.Add(key);
        if (!IsList)
        {
            return Emit.Steps(_cell.Store(value), Expression.AddAssignChecked(_count, Expression.Constant(1)));
        }

        var element = _cell.Fit(compilation.NewList(value.Shape).Element);
        return new Operand(value.Widen(element), element).Let(held =>
            Expression.Call(typeof(Collector), nameof(Collector.Add), [element.Type], CollectorOf(element), held.Code));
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
        var collector = CollectorOf(element);
        var start = Expression.Assign(collector, Expression.Default(collector.Type));
        if (!IsAlwaysList && element is ArrayShape)
        {
            // Within a value of any type, an array must be one too.
            _cell.Fit(AnyShape.Holding(element));
        }

        var finish = IsAlwaysList ? nameof(Collector.ToElements) : nameof(Collector.Collapse);
        var code = Expression.Block([collector], start, statements, Expression.Call(typeof(Collector), finish, [element.Type], collector));
        return new(code, IsAlwaysList ? ArrayShape.Untyped(element) : AnyShape.ListOf(element));
    }

    private ParameterExpression CollectorOf(Shape element)
    {
        var type = typeof(Collector<>).MakeGenericType(element.Type);
        _collector = _collector?.Type == type ? _collector : Expression.Variable(type);
        return _collector;
    }
}
