using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>A place that holds values. Its shape grows, from pass to pass, until it fits all that is put there.</summary>
internal sealed class Cell(Compilation compilation)
{
    /// <summary>Null until something is put there.</summary>
    public Shape? Shape { get; private set; }

    public ParameterExpression? Variable { get; private set; }

    /// <summary>A cell that is read before it is written starts as the narrowest number.</summary>
    public Operand Value
    {
        get
        {
            var shape = Shape ?? Fit(Shape.Int);
            return new(Variable!, shape);
        }
    }

    public Shape Fit(Shape shape)
    {
        var joined = Shape is null ? shape : compilation.Join(Shape, shape);
        if (joined != Shape)
        {
            compilation.IsStale |= Shape is not null;
            Shape = joined;
            Variable = Expression.Variable(joined.Type);
        }

        return joined;
    }

    public Expression Store(Operand value)
    {
        var widened = value.Widen(Fit(value.Shape));
        return Expression.Assign(Variable!, widened);
    }
}
