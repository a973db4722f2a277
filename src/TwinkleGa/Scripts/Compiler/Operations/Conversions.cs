using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>PowerShell's casts, and the changes of shape that keep a value's type.</summary>
internal static class Conversions
{
    /// <summary>The same PowerShell value, held in a shape that was joined from its own.</summary>
    public static Expression Widen(this Operand value, Shape shape) => shape switch
    {
        _ when value.Shape == shape => value.Code,
        AnyShape => value.ToAny(),
        ArrayShape array => Arrays.Copy(value, array).Code,
        _ when shape == Shape.Wide => Emit.New<Wide>(value.Code),
        _ => Emit.New<Mixed>(value.To<double>(), Expression.Constant(value.Shape == Shape.Int)),
    };

    public static Expression ToAny(this Operand value) => value.Shape switch
    {
        AnyShape => value.Code,
        KeyedShape => throw new NotCompiledException($"this use of {value.Shape.Description}"),
        ArrayShape array => Arrays.ToAny(value, array.IsTyped ? array.Stored.MakeArrayType() : typeof(object[])),
        _ when value.Shape == Shape.Text => Emit.Call(Any.OfText, value.Code),
        _ => Expression.Call(typeof(Any), nameof(Any.Of), [value.Code.Type], value.Code),
    };

    /// <summary>A value of any type, in the shape that it is expected to have.</summary>
    public static Operand Narrow(Expression any, Shape shape) => shape switch
    {
        AnyShape => new(any, shape),
        ArrayShape => Arrays.Load(Expression.Field(any, nameof(Any.Reference)), shape),
        _ => new(Expression.Call(typeof(Any), nameof(Any.As), [shape.Type], any), shape),
    };

    /// <inheritdoc cref="Any.Stored"/>
    public static Operand Stored(this Operand value) => value.Check(nameof(Any.Stored));

    public static Operand NotNull(this Operand value) => value.Check(nameof(Any.NotNull));

    /// <summary>A pipeline takes $null for one item, and foreach for none.</summary>
    public static Operand NothingForNull(this Operand value) => value.Check(nameof(Any.NothingForNull));

    /// <inheritdoc cref="Any.Single"/>
    public static Operand Single(this Operand value) => value.Shape is ArrayShape
        ? throw new NotCompiledException("an array where one value is expected")
        : value.Check(nameof(Any.Single));

    /// <summary>One of two values, whose shapes may differ.</summary>
    public static Operand Choose(Expression condition, Operand ifTrue, Operand ifFalse, Shape? shape = null)
    {
        shape ??= ifTrue.Shape.Join(ifFalse.Shape);
        return new(Expression.Condition(condition, ifTrue.Widen(shape), ifFalse.Widen(shape)), shape);
    }

    /// <summary>[type]$value.</summary>
    public static Operand Cast(this Operand value, Type type)
    {
        if (Shape.Of(type) is not null)
        {
            return Operand.Of(value.To(type));
        }

        if (AnyConversion.Knows(type))
        {
            var isArray = value.Shape is ArrayShape array && (type == typeof(Array) || (type == typeof(object[]) && !array.IsTyped));
            var converted = Emit.Call(AnyConversion.To, value.ToAny(), Emit.Type(type));
            var shape = type.IsAssignableTo(typeof(Array)) ? AnyShape.Open : AnyShape.Holding(value.Shape);
            return isArray ? value : new(converted, shape);
        }

        var wanted = ArrayShape.Typed(type.IsSZArray ? type.GetElementType()! : throw new NotCompiledException($"a cast to [{type.Name}]"));
        if (value.Shape is AnyShape any)
        {
            var isOwn = any.Element is not null && any.Captured.Count == 0;
            Expression[] arguments = [value.Code, Expression.Constant(isOwn)];
            var elements = Expression.Call(typeof(AnyConversion), nameof(AnyConversion.ToElements), [wanted.Stored], arguments);
            return new(elements, wanted with { IsShared = !isOwn });
        }

        var given = value.AsArray("a cast to an array of");
        return given.IsTyped && given.Stored == wanted.Stored ? value : Arrays.Copy(value, wanted);
    }

    /// <summary>The conversion for a typed parameter or variable, which is stricter than a cast about booleans.</summary>
    public static Operand Constrain(this Operand value, Type? type) => type switch
    {
        null => value,
        _ when type == typeof(object) => value,
        _ when type == typeof(bool) && value.Shape is AnyShape => Narrow(value.Code, Shape.Bool),
        _ when type == typeof(bool) && value.Shape != Shape.Bool =>
            throw new NotCompiledException($"a [bool] that is given {value.Shape.Description}"),
        _ => value.Cast(type),
    };

    public static Expression To<T>(this Operand value) => value.To(typeof(T));

    /// <summary>The value as a .NET int, long, double, decimal, bool or string. Halves round to even, and an overflow throws.</summary>
    public static Expression To(this Operand value, Type type)
    {
        var (code, shape) = value;
        if (code.Type == type)
        {
            return code;
        }

        if (type == typeof(bool) && shape.IsNumber)
        {
            return Comparisons.Apply(ExpressionType.NotEqual, value, Operand.Constant(0)).Code;
        }

        var needsRuntime = shape is ArrayShape ? type == typeof(bool) : shape is AnyShape || shape == Shape.Text || type == typeof(string);
        if (needsRuntime && Shape.Of(type) is not null)
        {
            return Emit.Call(typeof(AnyConversion), $"To{type.Name}", value.ToAny());
        }

        if (Shape.Of(type) is not { IsNumber: true } || !(shape.IsNumber || shape == Shape.Bool))
        {
            throw new NotCompiledException($"a conversion of {shape.Description} to [{type.Name}]");
        }

        var method = $"To{type.Name}";
        return shape switch
        {
            _ when shape == Shape.Int && type == typeof(double) => Expression.Convert(code, type),
            _ when shape == Shape.Mixed && type == typeof(double) => Expression.Field(code, nameof(Mixed.Value)),
            _ when shape == Shape.Wide || (shape == Shape.Mixed && type == typeof(int)) => Emit.Call(shape.Type, method, code),
            _ when shape == Shape.Mixed => Emit.Call(typeof(Wide), method, value.Widen(Shape.Wide)),
            _ => Emit.Call(typeof(Convert), method, code),
        };
    }

    /// <summary>An int, where a double of the same value would mean something else.</summary>
    public static Expression RequireInt(this Operand value, string use) => value.Shape switch
    {
        var shape when shape == Shape.Int => value.Code,
        var shape when shape == Shape.Mixed || shape is AnyShape => Narrow(value.ToAny(), Shape.Int).Code,
        _ => throw new NotCompiledException($"{use} that is not an [int]"),
    };

    /// <summary>Branches on the type that a number has at run time, as PowerShell does to pick an overload.</summary>
    public static Operand ByType(this Operand number, Func<Operand, Type, Operand> use) => number.Let(held =>
    {
        if (held.Shape == Shape.Mixed)
        {
            return Choose(Expression.Field(held.Code, nameof(Mixed.IsInt)), use(held, typeof(int)), use(held, typeof(double)));
        }

        return held.Shape != Shape.Wide
            ? use(held, held.Shape.Type)
            : new[] { typeof(long), typeof(int), typeof(double) }.Aggregate(use(held, typeof(decimal)), (others, type) =>
                Choose(
                    Expression.Equal(Expression.Field(held.Code, nameof(Wide.Code)), Expression.Constant(Type.GetTypeCode(type))),
                    use(held, type),
                    others));
    });

    private static Operand Check(this Operand value, string method) =>
        value.Shape is AnyShape ? value with { Code = Emit.Call(typeof(Any), method, value.Code) } : value;
}
